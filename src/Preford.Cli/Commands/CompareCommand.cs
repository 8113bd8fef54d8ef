using System.CommandLine;
using System.Globalization;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Formats.Text;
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
    private readonly Option<string?> _gate;
    private readonly ContextFlags _contexts;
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
        _gate = this.OptionalText(
            "--fail-if-worse", "MARGIN", "Exit with 3 if a run is worse beyond noise and the margin, or has lost queries.");
        _contexts = new(this, "The runs are also compared on each label's queries.");
        _losses =
            this.Whole("--losses", $"Name the N queries on which each run lost most. The default is {DefaultLosses}.", min: 0);
        _form = this.Choice<Form>("--as", "The form of the result. The default is a table for the terminal.");
        _json = this.Json();
        _output = this.Output("FILE", "Write the result here.");
        _report = new(this);
        _runs = new(this, groups: GroupUse.Score);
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
        line = WithMargin(line);
        double? margin = Margin(line);
        Form form = line.GetValue(_form) ?? (line.GetValue(_json) ? Form.Json : Form.Table);
        if (form != Form.Json)
        {
            line.Refuse($"with --as {Flag.Spelling(form)}", _json);
        }

        string?[] inputs = [.. _runs.Paths(line), _judgments.Path(line), _contexts.Path(line), _runs.Groups!.Table.Path(line)];
        var destination = new Destination(line.GetValue(_output), io.Terminal, inputs);
        Destination? page = _report.Read(line, io, line.GetValue(_output), inputs);

        Dictionary<string, string> labels = _contexts.Read(line, io);
        (QuerySource runs, ComparisonResult compared) = Compare(line, io);
        Slice[] slices = io.Read("Comparing contexts", context =>
        {
            Slice[] all = Slice.AllOf(compared, labels, context);
            ContextChecks.CheckQueries(labels, runs, context.OnWarning);
            return all;
        });
        GateReport? gate =
            margin is null ? null : new(Gate.Of(runs, compared, slices, margin.Value, io.Cancellation), compared.Baseline);
        int losses = line.GetValue(_losses) ?? DefaultLosses;
        var report = new CompareReport(compared, losses, slices, gate);
        page?.Write(ComparePage.Of(compared, report));
        destination.Write(form switch
        {
            Form.Markdown => report.Write(Markdown.Text, Markdown.Of),
            Form.Latex => report.Write(Latex.Text, Latex.Of),
            Form.Json => io.Json(CompareJson.Of(compared, losses, slices, gate)),
            _ => report.Write(Printable.Of, TextTable.Of),
        });
        if (gate?.Reasons is [_, ..] reasons)
        {
            throw new RegressionException($"The gate failed. {string.Join(' ', reasons)}");
        }
    }

    /// <summary>In "--fail-if-worse old.run", the parser takes the run for the margin. So the margin is put in.</summary>
    private ParseResult WithMargin(ParseResult line) =>
        line.GetResult(_gate) is { Tokens: [var next] } && Path.Exists(RunSource.Split(next.Value).Path)
            && !NumberReader.IsNumber(next.Value)
            ? line.RootCommandResult.Command.Parse(
                [.. line.Tokens.SelectMany(
                    IEnumerable<string> (token) => ReferenceEquals(token, next) ? ["0", token.Value] : [token.Value])],
                line.Configuration)
            : line;

    /// <summary>Null if there is no gate.</summary>
    private double? Margin(ParseResult line)
    {
        if (!line.IsGiven(_gate))
        {
            return null;
        }

        string text = line.GetValue(_gate) ?? "0";
        return !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double margin)
            || margin is not (>= 0 and <= 1)
            ? throw new InvalidInputException($"--fail-if-worse is \"{text}\". Give a margin from 0 to 1, such as 0.01, or none.")
            : _comparison.HasBaseline(line) ? margin
            : throw new InvalidInputException("A gate must be told which run is the old one. Give --baseline NAME.");
    }

    private (QuerySource Runs, ComparisonResult Result) Compare(ParseResult line, CommandIo io)
    {
        ComparisonOptions options = _judgments.Apply(line, _comparison.Read(line));
        options = line.GetValue(_metrics) is [_, ..] names ? options with { Metrics = names } : options;
        Judgments judgments = _judgments.Read(line, _runs, io);
        QuerySource runs = _runs.Read(line, io);
        options = options with { Baseline = _comparison.Baseline(line, runs, _runs.Paths(line)) };
        return (runs, io.Call("Comparing", options, (own, stop) => runs.Compare(judgments, own, stop)));
    }
}
