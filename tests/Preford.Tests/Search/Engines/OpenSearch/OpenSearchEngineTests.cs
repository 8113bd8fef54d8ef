using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;

namespace Preford.Tests.Search.Engines.OpenSearch;

public sealed class OpenSearchEngineTests : EngineContract, IDisposable
{
    private NodeIndex? _index;

    public void Dispose() => _index?.Dispose();

    private protected override SearchEngine Make(IReadOnlyList<Document> documents, string language = "english")
    {
        _index ??= new();
        OpenSearchEngine.BuildAsync(_index.Options with { Language = language }, documents).GetAwaiter().GetResult();
        return _index.OpenAsync().GetAwaiter().GetResult();
    }
}
