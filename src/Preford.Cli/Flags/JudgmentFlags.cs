using System.CommandLine;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The judgments of a command, and how to score by them.</summary>
internal sealed class JudgmentFlags(Command command)
{
    private readonly QrelsFlags _qrels = new(command);

    private readonly Option<double?> _relevanceLevel = command.Number(
        "--relevance-level",
        "The lowest grade that is relevant, for all metrics but ndcg, ndcg_exp, rbp and judged. The default is 1.",
        min: 0,
        max: Limits.Magnitude);

    private readonly Option<Unjudged?> _unjudged = command.Choice<Unjudged>(
        "--unjudged", "Give unjudged items grade 0 (the default), or leave them out (the default in learn, after judge).");

    private enum Unjudged
    {
        Zero,
        Skip,
    }

    public Option Qrels => _qrels.File;

    /// <summary>The flags that mean nothing without judgments.</summary>
    public Option[] Scoring => [_qrels.Format, _qrels.Grades.Option, _relevanceLevel, _unjudged];

    public string Path(ParseResult line) => line.Required(_qrels.File);

    public bool SkipsUnjudged(ParseResult line) => line.GetValue(_unjudged) == Unjudged.Skip;

    public bool CountsUnjudged(ParseResult line) => line.GetValue(_unjudged) == Unjudged.Zero;

    private double RelevanceLevel(ParseResult line) => line.GetValue(_relevanceLevel) ?? 1;

    public Metric ParseMetric(ParseResult line, string name) => Metric.Parse(name, RelevanceLevel(line));

    /// <summary>The options with the settings that these flags give.</summary>
    public T Apply<T>(ParseResult line, T options)
        where T : ScoringOptions => options with { RelevanceLevel = RelevanceLevel(line), SkipUnjudged = SkipsUnjudged(line) };

    public Judgments Read(ParseResult line, RunFlags runs, CommandIo io)
    {
        Judgments judgments = _qrels.Read(line, io, runs.PathsIfGiven(line));
        return runs.Groups?.AreOfJudgments(line) == true
            ? judgments.ByGroup(runs.Groups.Read(line, io, runs.Paths(line))!)
            : judgments;
    }
}

/// <summary>The file that holds a command's judgments, and how to read it.</summary>
internal sealed class QrelsFlags(Command command, string help = "The relevance judgments.")
{
    public Option<string?> File { get; } = command.Text("--qrels", "FILE", help);

    public Option<FileFormat?> Format { get; } =
        command.Choice<FileFormat>("--qrels-format", "The judgments' format. By default it is detected.");

    public GradesFlag Grades { get; } = new(command);

    /// <summary>Reads further judgments, whose format is detected.</summary>
    public static Judgments ReadPlain(string path, string input, CommandIo io) =>
        io.For(input).Read("Reading judgments", new JudgmentReadOptions(), (own, stop) => JudgmentFiles.Read(path, own, stop));

    public Judgments Read(ParseResult line, CommandIo io, string[] runPaths)
    {
        string path = line.Required(File);
        var options = new JudgmentReadOptions { Format = line.GetValue(Format), Grades = Grades.Read(line) };
        return path == InputFile.StandardInputPath && runPaths.Any(run => RunSource.Split(run).Path == path)
            ? throw new InvalidInputException(
                "Standard input (-) can be read only once. Give the judgments or the run as a file.")
            : io.For("qrels").Read("Reading judgments", options, (own, stop) => JudgmentFiles.Read(path, own, stop));
    }
}
