using System.CommandLine;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Formats.Pairs;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>What a command learns from: judgments, pairs, clicks, or several. The first of those is what it scores by.</summary>
internal sealed class FeedbackFlags(Command command)
{
    private readonly JudgmentFlags _judgments = new(command);

    private readonly Option<string?> _pairs = command.Text(
        "--pairs", "FILE", "Instead of judgments, or beside them: a table of query, winner, loser and an optional weight.");

    private readonly Option<string[]> _clicks = command.Paths(
        "--clicks",
        "Likewise: User Behavior Insights, Metarank's events, or a table of query, item, position, clicked. May be repeated.");

    private readonly Option<Dictionary<string, double>?> _values =
        command.Weights("--values", "What the log's events are worth, as in cart=3,purchase=10. A click is 1.");

    private readonly Option<string?> _metric = command.Text(
        "--metric", "METRIC", $"The metric to report, with --qrels. The default is {Metric.Default.Name}.", "-m");

    public bool AreJudgments(ParseResult line) => Given(line)[0] == _judgments.Qrels;

    public bool AreClicks(ParseResult line) => Given(line)[0] == _clicks;

    public string? JudgmentsPath(ParseResult line) => AreJudgments(line) ? _judgments.Path(line) : null;

    public string[] Paths(ParseResult line) =>
        [.. Given(line).SelectMany(one => line.GetResult(one)!.Tokens).Select(one => one.Value)];

    /// <summary>A study's options, with the metric and the other settings that only judgments take.</summary>
    public StudyOptions ReadOptions(ParseResult line)
    {
        line.Refuse(
            $"with {Given(line)[0].Name}, since it needs judgments", AreJudgments(line) ? [] : [_metric, .. _judgments.Scoring]);
        line.Refuse("without --clicks", Given(line).Contains(_clicks) ? [] : [_values]);
        return _judgments.Apply(line, new StudyOptions { Metric = line.GetValue(_metric) }) with
        {
            CountsUnjudged = _judgments.CountsUnjudged(line),
        };
    }

    public FeedbackSet Read(ParseResult line, RunFlags runs, CommandIo io) => Given(line)
        .Select(FeedbackSet (kind) => kind == _clicks ? ReadClicks(line, io)
            : kind == _pairs
                ? new PairSet(io.For("pairs").Read("Reading pairs", own => PairReader.Read(line.Required(_pairs), own)))
            : _judgments.Read(line, runs, io))
        .Aggregate((first, second) => first.With(second));

    public ClickLog ReadClicks(ParseResult line, CommandIo io) => io.For("clicks").Read(
        "Reading clicks",
        new ClickReadOptions { Values = line.GetValue(_values) ?? [] },
        (own, stop) => ClickFiles.Read(line.GetValue(_clicks)!, own, stop));

    private Option[] Given(ParseResult line) =>
        Array.FindAll([_judgments.Qrels, _pairs, _clicks], line.IsGiven)
            is [_, ..] given
            ? given
            : throw new InvalidInputException("The feedback is missing. Give --qrels FILE, --pairs FILE or --clicks FILE.");
}
