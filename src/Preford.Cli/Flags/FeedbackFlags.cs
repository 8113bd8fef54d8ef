using System.CommandLine;
using Preford.Cli.Inputs;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Formats.Pairs;
using Preford.Learning;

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

    public bool SkipsUnjudged(ParseResult line) => _judgments.SkipsUnjudged(line);

    public double RelevanceLevel(ParseResult line) => _judgments.RelevanceLevel(line);

    public string[] Paths(ParseResult line) => [.. line.GetResult(Given(line))!.Tokens.Select(token => token.Value)];

    public IExampleMetric ReadMetric(ParseResult line)
    {
        Option given = Given(line);
        if (given == _judgments.Qrels)
        {
            return new JudgedMetric(_judgments.ParseMetric(line, line.GetValue(_metric) ?? Metric.Default.Name));
        }

        line.Refuse($"with {given.Name}, since it needs judgments", [_metric, .. _judgments.Scoring]);
        return given == _pairs ? AgreementMetric.OfPairs : AgreementMetric.OfClicks;
    }

    /// <summary>Reads the feedback and the runs, and warns of what is on one side only.</summary>
    public QueryExamples Read(ParseResult line, RunFlags runs, Job job)
    {
        if (line.GetValue(_pairs) is { } path)
        {
            var pairs = job.Read("Reading pairs", context => PairReader.Read(path, context));
            return new FeedbackMatch(runs.Read(line, job), job).Of(pairs);
        }

        if (line.GetValue(_clicks) is [_, ..] paths)
        {
            var log = job.Read("Reading clicks", context => ClickFiles.Read(paths, context));
            return new FeedbackMatch(runs.Read(line, job), job).Of(log);
        }

        return QueryExamples.Of(_judgments.Read(line, runs, job), job);
    }

    private Option Given(ParseResult line) =>
        Array.FindAll([_judgments.Qrels, _pairs, _clicks], option => line.GetResult(option) is { Implicit: false }) switch
        {
            [] => throw new InvalidInputException("The feedback is missing. Give --qrels FILE, --pairs FILE or --clicks FILE."),
            [var only] => only,
            [var first, var second, ..] => throw new InvalidInputException(
                $"{second.Name} cannot be used with {first.Name}. Give one kind of feedback."),
        };
}
