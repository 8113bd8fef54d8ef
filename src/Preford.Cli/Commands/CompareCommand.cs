using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Rankings;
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
        Tables = new(this);
    }

    private enum Form
    {
        Table,
        Markdown,
        Latex,
        Json,
    }

    public override string Example => "preford compare old.run new.run --qrels qrels.txt -m ndcg@10 -m map";

    public override void Run(ParseResult line, CommandIo io)
    {
        Form form = line.GetValue(_form) ?? (line.GetValue(_json) ? Form.Json : Form.Table);
        if (form != Form.Json)
        {
            line.Refuse($"with --as {Flag.Spelling(form)}", _json);
        }

        string[] inputs = [.. _runs.Paths(line), _judgments.Path(line)];
        var destination = new Destination(line.GetValue(_output), io.Terminal, inputs);
        Destination? page = _report.Read(line, io, line.GetValue(_output), inputs);

        ComparisonResult compared = Compare(line, io);
        int losses = line.GetValue(_losses) ?? DefaultLosses;
        var report = new CompareReport(compared, losses);
        page?.Write(ComparePage.Of(compared, report));
        destination.Write(form switch
        {
            Form.Markdown => report.Write(Markdown.Text, Markdown.Of),
            Form.Latex => report.Write(Latex.Text, Latex.Of),
            Form.Json => io.Json(CompareJson.Of(compared, losses)),
            _ => report.Write(Printable.Of, TextTable.Of),
        });
    }

    private ComparisonResult Compare(ParseResult line, CommandIo io)
    {
        ComparisonOptions options = _judgments.Apply(line, _comparison.Read(line));
        options = line.GetValue(_metrics) is [_, ..] names ? options with { Metrics = names } : options;
        Judgments judgments = _judgments.Read(line, _runs, io);
        QuerySource runs = _runs.Read(line, io);
        options = options with { Baseline = _comparison.Baseline(line, runs, _runs.Paths(line)) };
        return io.Call("Comparing", options, (own, stop) => runs.Compare(judgments, own, stop));
    }
}
