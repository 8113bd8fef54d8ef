using Preford.Search.Documents;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Documents;

public sealed class DocumentFolderTests : FolderTest
{
    [Fact]
    public void The_library_gives_markup_as_one_line_and_the_tool_keeps_its_paragraphs()
    {
        Folder.Write("a.html", "<p>One<p>Two");
        Folder.Write("b.md", "One\n\nTwo");
        Folder.Write("c.txt", "One\nTwo");

        var documents = DocumentFolder.Read(Folder.Root, Warnings.Add, TestContext.Current.CancellationToken);

        Assert.Equal(["One Two", "One Two", "One\nTwo"], documents.Select(document => document.Body));
        Assert.All(Read(), document => Assert.Equal("One\nTwo", document.Body));
    }

    [Fact]
    public void A_file_has_its_path_as_id_and_url_and_its_name_as_title() =>
        Assert.Equal(new("a/b c.TXT", "b c.TXT", "a/b c.TXT", "Some text."), ReadOne("a/b c.TXT", "Some text."));

    [Fact]
    public void Documents_come_in_the_order_of_their_paths_and_progress_rises_to_one()
    {
        string[] ids = [.. Enumerable.Range(0, 600).Select(i => $"{i % 7}/{i}.txt")];
        Array.ForEach(ids, id => Folder.Write(id, "text"));
        List<double> progress = [];
        var context = new WorkContext(one => Warnings.Add(one.Message), progress.Add, TestContext.Current.CancellationToken);

        Assert.Equal(ids.Order(StringComparer.Ordinal), DocumentFolder.Read(Folder.Root, context).Select(one => one.Id));
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
    }

    [Fact]
    public void Hidden_files_are_passed_over_and_other_types_are_counted_once()
    {
        Array.ForEach(["a.md", ".b.md", ".git/c.md", "d.png", "e/f.pdf"], name => Folder.Write(name, "text"));

        Assert.Equal(["a.md"], ReadIds());
        ExpectWarning("2 files of other types", "d.png");
    }

    [Theory]
    [InlineData("bad.html", new byte[] { 1, 2, 0, 0, 0, 0 }, "binary")]
    [InlineData("bad.md", new byte[] { 1, 2, 0, 0, 0, 0 }, "not UTF-8")]
    [InlineData("bad.txt", new byte[] { 65, 0xE9, 65 }, "not UTF-8")]
    [InlineData("bad.txt", new byte[] { }, "empty")]
    [InlineData("bad.jsonl.gz", new byte[] { 0x1F, 0x8B, 8, 0, 0 }, "gzip")]
    public void An_unreadable_file_is_named_and_the_rest_are_read(string name, byte[] bytes, string reason)
    {
        Folder.Write(name, bytes);

        Assert.Equal("good.txt", ReadOne("good.txt", "text").Id);
        ExpectWarning(name, reason);
    }

    [Theory]
    [InlineData("big.html")]
    [InlineData("big.txt")]
    public void A_file_over_the_limit_is_named_and_skipped(string name)
    {
        Folder.Write(name, new string('a', DocumentLimits.Bytes + 1));

        Assert.Empty(Read());
        ExpectWarning(name, "over the limit");
    }

    [Fact]
    public void Links_to_files_are_read_and_cycles_and_broken_links_are_named()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        Folder.Write("a/page.txt", "text");
        File.CreateSymbolicLink(Folder.PathOf("link.txt"), "a/page.txt");
        File.CreateSymbolicLink(Folder.PathOf("broken.txt"), "gone.txt");
        File.CreateSymbolicLink(Folder.PathOf("self.txt"), "self.txt");
        Directory.CreateSymbolicLink(Folder.PathOf("a/loop"), Folder.Root);

        Assert.Equal(["a/page.txt", "link.txt"], ReadIds());
        Assert.Equal(["loop", "broken.txt", "self.txt"], Warnings.Select(warning => Path.GetFileName(warning.Split(": ")[0])));
    }

    [Fact]
    public void A_missing_folder_is_refused_before_any_document_is_asked_for() => Expect.Refusal(
        () => DocumentFolder.Read(Folder.PathOf("gone"), Warnings.Add, TestContext.Current.CancellationToken), "no such folder");
}
