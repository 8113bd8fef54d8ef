using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private const int DefaultLosses = 3;

    private readonly RunFlags _runs;
    private readonly JudgmentFlags _judgments;
    private readonly ComparisonFlags _comparison;
    private readonly ReportFlag _report;
    private readonly Option<string[]> _metrics;
    private readonly Option<int?> _losses;
    private readonly Option<Form?> _form;
    private readonly Option<bool> _json;
    private readonly Option<string?> _output;

    public CompareCommand(string name)
        : base(name, "Tell which runs are better than a baseline, and which differences are only noise.")
    {
        _judgments = new(this);
        _metrics = this.List(
            "--metric",
            "METRIC",
            $"Any that eval takes; the first gives the answer. The default is {Metric.Default.Name}.",
            "-m");
        _comparison = new(this);
        _losses =
            this.Whole("--losses", $"Name the N queries on which each run lost most. The default is {DefaultLosses}.", min: 0);
        _form = this.Choice<Form>("--as", "The form of the result. The default is a table for the terminal.");
        _json = this.Json();
        _output = this.Output("FILE", "Write the result here.");
        _report = new(this);
        _runs = new(this);
    }

    private enum Form
    {
        Table,
        Markdown,
        Latex,
        Json,
    }

    public override string Example => "preford compare old.run new.run --qrels qrels.txt -m ndcg@10 -m map";

    public override void Run(ParseResult line, Job job)
    {
        Form form = line.GetValue(_form) ?? (line.GetValue(_json) ? Form.Json : Form.Table);
        if (form != Form.Json)
        {
            line.Refuse($"with --as {Flag.Spelling(form)}", _json);
        }

        string[] inputs = [.. _runs.Paths(line), _judgments.Path(line)];
        var destination = new Destination(line.GetValue(_output), job.Terminal, inputs);
        Destination? page = _report.Read(line, job, line.GetValue(_output), inputs);

        ComparedRuns compared = Compare(line, job);
        var report = new CompareReport(compared);
        page?.Write(ComparePage.Of(compared));
        destination.Write(form switch
        {
            Form.Markdown => report.Write(Markdown.Text, Markdown.Of),
            Form.Latex => report.Write(Latex.Text, Latex.Of),
            Form.Json => CompareJson.Of(compared),
            _ => report.Write(Terminal.Printable, TextTable.Of),
        });
    }

    private ComparedRuns Compare(ParseResult line, Job job)
    {
        string[] names = line.GetValue(_metrics) is { Length: > 0 } given ? given : [Metric.Default.Name];
        Metric[] metrics = [.. names.Select(name => _judgments.ParseMetric(line, name)).DistinctBy(metric => metric.Name)];
        RunComparison comparison = _comparison.Read(line);
        JudgedQueries queries = _judgments.Read(line, _runs, job);
        string baseline = _comparison.Baseline(line, queries.Runs, _runs.Paths(line));

        var audit = new RunAudit(queries.Runs);
        RunScores[] scores =
            job.Stage("Scoring", progress => RunScores.Of(queries, metrics, audit.Observe, progress, job.Cancellation));
        audit.ReportRepeats(job.Warn);

        var outcomes = job.Stage("Testing", progress => comparison.Run(scores, baseline, progress, job.Cancellation));
        if (comparison.HasTooFewDraws(outcomes[0].Contrasts.Count))
        {
            job.Warn($"--draws is {comparison.Draws}, too few for any drawn p-value to pass at {comparison.Alpha}. Give more.");
        }

        return new(comparison, baseline, queries.Ids, [.. metrics.Zip(outcomes)], line.GetValue(_losses) ?? DefaultLosses);
    }
}
