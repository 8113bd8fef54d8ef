using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Documents;

/// <summary>A folder for each test, and the warnings that reading it gave.</summary>
public abstract class FolderTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    private protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Document[] Read() =>
        [.. DocumentFolder.Read(
            Folder.Root,
            new WorkContext(warning => Warnings.Add(warning.Message), _ => { }, TestContext.Current.CancellationToken))];

    private protected IEnumerable<string> ReadIds() => Read().Select(document => document.Id);

    private protected Document ReadOne(string name, string text)
    {
        Folder.Write(name, text);
        return Assert.Single(Read());
    }

    private protected void ExpectWarning(params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, Assert.Single(Warnings)));
}
