using Lucene.Net.Index;
using Lucene.Net.Store;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Tests.Support;
using Directory = System.IO.Directory;

namespace Preford.Tests.Search.Engines.Embedded;

public sealed class LuceneEngineTests : EngineContract, IDisposable
{
    private readonly TempFolder _folder = new();

    private string Index => _folder.PathOf("index");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Ties_go_by_id_whatever_the_order_of_indexing()
    {
        using SearchEngine engine = Make([Text("c", "fox"), Text("a", "fox"), Text("b", "fox")]);

        Assert.Equal(["a", "b"], (await SearchAsync(engine, "fox", depth: 2)).Select(hit => hit.Id));
    }

    [Fact]
    public async Task A_url_pattern_may_have_many_pieces()
    {
        string[] words = Seeded.Many(300, number => $"w{number}");
        using SearchEngine engine = Make([Text(string.Join('/', words), "fox")]);

        Assert.Single(await SearchAsync(engine, "url:{q}", string.Join(' ', words)));
        Assert.Empty(await SearchAsync(engine, "url:{q}", string.Join(' ', [.. words, "w0"])));
    }

    [Fact]
    public async Task A_build_replaces_the_index_and_an_open_engine_keeps_the_old_one()
    {
        using SearchEngine old = Make([Text("old", "fox")]);

        Assert.Equal(2, Build(Text("a", "fox"), Text("b", "fox")));

        Assert.Equal("old", Ids(await SearchAsync(old, "fox")));
        Assert.Equal("a b", await FoxesAsync(Index));
    }

    [Fact]
    public async Task An_interrupted_build_leaves_the_old_index_whole()
    {
        Build(Text("old", "fox"));
        using var stop = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(() => LuceneEngine.Build(Index, Midway(stop.Cancel), stop.Token));

        Assert.Equal("old", await FoxesAsync(Index));
    }

    [Fact]
    public async Task What_a_killed_build_leaves_holds_the_old_index_and_can_be_built_again()
    {
        Build(Text("old", "fox"));
        string left = _folder.PathOf("left");

        Build(Midway(() => CopyIndexTo(left)));

        Assert.Equal("old", await FoxesAsync(left));
        LuceneEngine.Build(left, [Text("new", "fox")], TestContext.Current.CancellationToken);
        Assert.Equal("new", await FoxesAsync(left));
    }

    [Fact]
    public void A_first_build_that_has_not_ended_cannot_be_opened() =>
        Build(Midway(() => Expect.Refusal(() => LuceneEngine.Open(Index), Index, "never finished")));

    [Fact]
    public async Task A_second_writer_is_refused_and_the_first_goes_on()
    {
        Build(Midway(() => Expect.Refusal(() => Build(Text("second", "fox")), Index, "another run is writing")));

        Assert.Equal("a b", await FoxesAsync(Index));
    }

    [Fact]
    public void A_build_holds_a_lock_of_the_operating_system_which_other_processes_see() =>
        Build(Midway(() => Assert.Throws<IOException>(() => File.OpenRead(Path.Join(Index, "preford-index")))));

    [Fact]
    public async Task No_documents_or_a_repeated_id_is_refused_and_changes_nothing()
    {
        Expect.Refusal(() => Build(), "no documents");
        Assert.False(Path.Exists(Index));

        Build(Text("old", "fox"));
        Expect.Refusal(() => Build(), "no documents");
        Expect.Refusal(() => Build(Text("a", "fox"), Text("a", "hen")), "the id \"a\"");
        Assert.Equal("old", await FoxesAsync(Index));
    }

    [Fact]
    public void A_folder_of_other_files_is_neither_written_nor_opened()
    {
        string file = _folder.Write("index/_config.yml", "mine");

        Expect.Refusal(() => Build(Text("a", "fox")), Index, "not a Preford index");
        Expect.Refusal(() => LuceneEngine.Open(Index), Index, "not a Preford index");
        Assert.Equal([file], Directory.GetFiles(Index));
    }

    [Fact]
    public void A_missing_index_is_named() => Expect.Refusal(() => LuceneEngine.Open(Index), Index, "no such index");

    [Theory]
    [InlineData("3", "Update Preford")]
    [InlineData("other", "another program")]
    public void An_index_of_another_format_is_refused(string version, string remedy)
    {
        Build(Text("a", "fox"));
        using (var files = FSDirectory.Open(Index))
        using (var writer = new IndexWriter(files, new(LuceneSchema.Lucene, analyzer: null)))
        {
            writer.SetCommitData(new Dictionary<string, string> { [LuceneSchema.VersionKey] = version });
        }

        Expect.Refusal(() => LuceneEngine.Open(Index), Index, remedy);
    }

    [Theory]
    [InlineData("*.cfs")]
    [InlineData("*.si")]
    [InlineData("segments_*")]
    public void An_index_with_a_file_cut_short_is_called_damaged(string pattern)
    {
        Build(Text("a", "fox"));
        string file = Directory.GetFiles(Index, pattern).Single();
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..^5]);

        Expect.Refusal(() => LuceneEngine.Open(Index), Index, "damaged");
    }

    private protected override SearchEngine Make(IReadOnlyList<Document> documents, string language = "english")
    {
        LuceneEngine.BuildAsync(Index, documents, new() { Language = language }).GetAwaiter().GetResult();
        return LuceneEngine.Open(Index);
    }

    /// <summary>Two documents, with an event between them.</summary>
    private static IEnumerable<Document> Midway(Action happen)
    {
        yield return Text("a", "fox");
        happen();
        yield return Text("b", "fox");
    }

    private static async Task<string> FoxesAsync(string index)
    {
        using var engine = LuceneEngine.Open(index);
        return Ids(await SearchAsync(engine, "fox"));
    }

    private int Build(params IEnumerable<Document> documents) =>
        LuceneEngine.Build(Index, documents, TestContext.Current.CancellationToken);

    /// <summary>The folder as a killed process would leave it: the lock's file is there, and nobody holds it.</summary>
    private void CopyIndexTo(string copy)
    {
        Directory.CreateDirectory(copy);
        foreach (FileInfo file in new DirectoryInfo(Index).GetFiles())
        {
            File.WriteAllBytes(Path.Join(copy, file.Name), file.Length == 0 ? [] : File.ReadAllBytes(file.FullName));
        }
    }
}
