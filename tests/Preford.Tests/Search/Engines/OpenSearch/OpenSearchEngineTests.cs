using Preford.Search.Engines;

namespace Preford.Tests.Search.Engines.OpenSearch;

public sealed class OpenSearchEngineTests : EngineContract, IDisposable
{
    private NodeIndex? _index;

    public void Dispose() => _index?.Dispose();

    private protected override SearchEngine Make(IReadOnlyList<Document> documents)
    {
        _index ??= new();
        _index.BuildAsync(documents).GetAwaiter().GetResult();
        return _index.OpenAsync().GetAwaiter().GetResult();
    }
}
