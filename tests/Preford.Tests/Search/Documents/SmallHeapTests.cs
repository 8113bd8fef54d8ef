using Preford.Tests.Support;

namespace Preford.Tests.Search.Documents;

public sealed class SmallHeapTests
{
    [Fact]
    public async Task A_document_that_the_heap_could_not_hold_is_skipped_and_the_rest_are_indexed()
    {
        using var folder = new TempFolder();
        string table = $"{Times("|a", 2_000)}|\n{Times("|-", 2_000)}|\n{Times("|x\n", 2_000)}";
        folder.Write("docs/padded.md", Times("Plain words make the file long, and so its budget large.\n\n", 55_000) + table);
        folder.Write("docs/small.md", "Kettle");

        string printed = await Shell.RunAsync("DOTNET_GCHeapHardLimit=0x20000000 preford index docs -o index 2>&1", folder);

        Assert.Contains("padded.md: its markup would take too much memory", printed);
        Assert.Contains("Indexed 1 document", printed);
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
