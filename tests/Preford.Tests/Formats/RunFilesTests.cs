using Preford.Formats;
using Preford.Formats.Files;
using Preford.Rankings;
using Preford.Tests.Support;
using static System.FormattableString;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats;

public sealed class RunFilesTests : IDisposable
{
    private const string Line = "q Q0 d 1 0.5 t\n";

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_null_among_the_rankers_with_distances_is_refused() =>
        Assert.Throws<ArgumentNullException>(() => new RunReadOptions { LowerIsBetter = [null!, "misspelt"] });

    [Fact]
    public void Rankers_are_named_by_their_files_and_sorted_by_bytes()
    {
        string[] names = ["é", "bm25.k1.2.run", "dense.run.gz", "Z.GZ", ".run"];
        var runs = Read([.. names.Select(name => _folder.Write(name, Line))]);
        Assert.Equal([".run", "Z", "bm25.k1.2", "dense", "é"], runs.Select(run => run.Ranker));
    }

    [Fact]
    public void Standard_input_is_named_stdin_and_may_be_given_once()
    {
        Assert.Equal("stdin", Assert.Single(RunSource.Find(["-"], _warnings.Add)).Ranker);
        Assert.Contains("only once", Refusal(() => Read("-", "-")));
    }

    [Fact]
    public void A_folder_gives_its_visible_files_and_warns_of_subfolders_and_empty_runs()
    {
        _folder.Write("a.run", Line);
        _folder.Write(".DS_Store", [0, 0, 1]);
        _folder.Write(".git/config", "");
        _folder.Write("old/c.run", Line);
        string empty = _folder.Write("b.run", "# nothing\n");

        Assert.Equal([("a", 1), ("b", 0)], Read(_folder.Root).Select(run => (run.Ranker, run.Rankings.Count)));
        Assert.Collection(
            _warnings,
            warning => Assert.StartsWith($"{_folder.PathOf("old")}: a folder inside", warning),
            warning => Assert.StartsWith($"{empty}: the run is empty", warning));
    }

    [Fact]
    public void An_empty_folder_is_refused() => Assert.Contains("has no files", Refusal(() => Read(_folder.Root)));

    [Fact]
    public void Two_runs_of_one_name_are_refused()
    {
        string first = _folder.Write("x/a.run", Line), second = _folder.Write("y/a.txt.gz", Line);
        Assert.StartsWith($"{first} and {second} both name the ranker \"a\"", Refusal(() => Read(first, second)));
        Assert.Contains("given twice", Refusal(() => Read(first, first)));
    }

    [Fact]
    public void A_missing_file_and_too_many_runs_are_refused_before_any_is_read()
    {
        string bad = _folder.Write("a.run", "bad");
        Assert.Contains("no such file", Refusal(() => Read(bad, _folder.PathOf("b.run"))));

        string[] many = [bad, .. Enumerable.Range(0, Limits.Rankers).Select(i => _folder.Write(Invariant($"r{i}"), Line))];
        Assert.Contains("limit is 512 rankers", Refusal(() => Read(many)));
        Assert.Equal(Limits.Rankers, Read(many[1..]).Length);
    }

    [Fact]
    public void The_error_does_not_depend_on_the_order_of_the_paths()
    {
        string a = _folder.Write("a.run", Line + "bad"), b = _folder.Write("b.run", "bad");
        Assert.StartsWith($"{a}:2: ", Refusal(() => Read(a, b)));
        Assert.StartsWith($"{a}:2: ", Refusal(() => Read(b, a)));
    }

    [Fact]
    public void Progress_follows_the_bytes_read()
    {
        var fractions = new List<double>();
        string[] paths = [_folder.Write("a", Line), _folder.Write("b", Line + Line + Line)];
        RunFiles.Read(paths, Quiet with { Progress = fractions.Add });
        Assert.Equal([0.25, 1], fractions.Distinct());
    }

    [Theory]
    [InlineData("acordar2")]
    [InlineData("dl19")]
    [InlineData("mq2008-agg")]
    [InlineData("robust03")]
    [InlineData("scifact")]
    public void Real_runs_are_read_as_the_plain_twin_reads_them(string set)
    {
        string folder = RealData.Path($"fusion/{set}/runs");
        var runs = Read(folder);
        Assert.Equal(Directory.GetFiles(folder).Length, runs.Length);
        Assert.All(runs, run => Assert.Equal(
            PlainTrec.ReadRun(InputFile.ReadText(Path.Combine(folder, $"{run.Ranker}.run.gz"), int.MaxValue)),
            EntriesOf(run.Rankings)));
    }

    private Run[] Read(params string[] paths) => RunFiles.Read(paths, Heard(_warnings.Add));
}
