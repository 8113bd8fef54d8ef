using System.Globalization;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

/// <summary>A folder for each test, and short ways to fill it with what a user would bring.</summary>
public abstract class CommandTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The lines of a run that was printed.</summary>
    private protected static (string Query, string Item, double Score)[] Entries(ToolRun fuse) =>
    [
        .. fuse.Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .Select(fields => (fields[0], fields[2], double.Parse(fields[4], CultureInfo.InvariantCulture))),
    ];

    private protected static string Items(ToolRun fuse) => string.Join(' ', Entries(fuse).Select(entry => entry.Item));

    private protected static string SampleRun(string ranker) => Path.Combine(Repository.SampleRuns, $"{ranker}.run");

    private protected static ToolRun LearnSample(params string[] flags) =>
        ToolRun.Of(["learn", Repository.SampleRuns, "--qrels", Repository.SampleQrels, .. flags]);

    /// <summary>Writes a run from entries of the form "query item score".</summary>
    private protected string Run(string ranker, params IEnumerable<string> entries) => Folder.Write(
        $"runs/{ranker}.run",
        string.Concat(entries.Select(entry => entry.Split(' ')).Select(f => $"{f[0]} Q0 {f[1]} 0 {f[2]} tag\n")));

    /// <summary>Writes judgments from entries of the form "query item grade".</summary>
    private protected string Qrels(params IEnumerable<string> entries) => Folder.Write(
        "qrels.txt", string.Concat(entries.Select(entry => entry.Split(' ')).Select(f => $"{f[0]} 0 {f[1]} {f[2]}\n")));

    /// <summary>Learns from the sample, and returns the model's path.</summary>
    private protected string SampleModel(params string[] flags)
    {
        string path = Folder.PathOf("model.json");
        LearnSample(["--folds", "0", "-o", path, .. flags]).Succeeded();
        return path;
    }
}
