using System.CommandLine;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Formats.Pairs;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>What a command learns from, which is one of judgments, pairs and clicks, and how to score by it.</summary>
internal sealed class FeedbackFlags(Command command)
{
    private readonly JudgmentFlags _judgments = new(command);

    private readonly Option<string?> _pairs = command.Text(
        "--pairs", "FILE", "Instead of judgments: a table of query, winner, loser and an optional weight.");

    private readonly Option<string[]> _clicks = command.Paths(
        "--clicks",
        "Instead of judgments: a User Behavior Insights log, or a table of query, item, position, clicked. May be repeated.");

    private readonly Option<string?> _metric = command.Text(
        "--metric", "METRIC", $"The metric to report, with --qrels. The default is {Metric.Default.Name}.", "-m");

    public bool AreJudgments(ParseResult line) => Given(line) == _judgments.Qrels;

    public bool AreClicks(ParseResult line) => Given(line) == _clicks;

    public string[] Paths(ParseResult line) => [.. line.GetResult(Given(line))!.Tokens.Select(token => token.Value)];

    /// <summary>A study's options, with the metric and the other settings that only judgments take.</summary>
    public StudyOptions ReadOptions(ParseResult line)
    {
        line.Refuse(
            $"with {Given(line).Name}, since it needs judgments", AreJudgments(line) ? [] : [_metric, .. _judgments.Scoring]);
        return _judgments.Apply(line, new StudyOptions { Metric = line.GetValue(_metric) });
    }

    public FeedbackSet Read(ParseResult line, RunFlags runs, CommandIo io) =>
        line.GetValue(_pairs) is { } path
            ? new PairSet(io.For("pairs").Read("Reading pairs", context => PairReader.Read(path, context)))
        : line.GetValue(_clicks) is [_, ..] paths
            ? io.For("clicks").Read("Reading clicks", new ClickReadOptions(), (own, stop) => ClickFiles.Read(paths, own, stop))
        : _judgments.Read(line, runs, io);

    private Option Given(ParseResult line) =>
        Array.FindAll([_judgments.Qrels, _pairs, _clicks], option => line.GetResult(option) is { Implicit: false }) switch
        {
            [] => throw new InvalidInputException("The feedback is missing. Give --qrels FILE, --pairs FILE or --clicks FILE."),
            [var only] => only,
            [var first, var second, ..] => throw new InvalidInputException(
                $"{second.Name} cannot be used with {first.Name}. Give one kind of feedback."),
        };
}
