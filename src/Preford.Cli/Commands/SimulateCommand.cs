using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private const int MostImpressions = 100_000_000;

    private readonly RunFlags _runs;
    private readonly JudgmentFlags _judgments;
    private readonly FoldFlags _folds;
    private readonly OnlineFlags _learner;
    private readonly Option<UserKind?> _user;
    private readonly Option<int?> _impressions;
    private readonly Option<int?> _seed;
    private readonly Option<string?> _metric;
    private readonly Option<string?> _plot;
    private readonly Option<string?> _output;
    private readonly Option<bool> _json;

    public SimulateCommand(string name)
        : base(name, "Simulate clicks from judgments, learn from them online, and measure the gain on held-out queries.")
    {
        _judgments = new(this);
        _user = this.Choice<UserKind>("--user", "How the simulated user reads and clicks. The default is navigational.");
        _impressions = this.Whole(
            "--impressions",
            $"How many impressions each learner sees. The default is {ClickSimulation.DefaultImpressions}.",
            min: 1,
            MostImpressions);
        _seed = this.Whole("--seed", "The seed of the queries, the clicks and the exploration. The default is 0.", min: 0);
        _folds = new(this);
        _metric = this.Text("--metric", "METRIC", $"The metric to report. The default is {Metric.Default.Name}.", "-m");
        _plot = this.Text("--plot", "FILE.svg", "Draw held-out quality against impressions.");
        _output = this.Output("MODEL", "Also learn from clicks on all queries, and save the model here.");
        _json = this.Json();
        _learner = new(this);
        _runs = new(this);
        Tables = new(this);
    }

    public override string Example => "preford simulate runs/ --qrels qrels.txt --user informational --plot clicks.svg";

    public override void Run(ParseResult line, CommandIo io)
    {
        (string? modelPath, string? plotPath) = ReadOutputs(line);
        string?[] inputs = [_judgments.Path(line), _learner.StartPath(line), .. _runs.Paths(line)];
        Destination modelFile = new(modelPath, io.Terminal, inputs), plotFile = new(plotPath, io.Terminal, inputs);
        (Model? start, var newLearner) = _learner.Read(line);
        Metric metric = _judgments.ParseMetric(line, line.GetValue(_metric) ?? Metric.Default.Name);
        var simulation = new ClickSimulation(new(metric))
        {
            NewLearner = newLearner,
            User = line.GetValue(_user) ?? UserKind.Navigational,
            Checkpoints = Checkpoint.UpTo(line.GetValue(_impressions) ?? ClickSimulation.DefaultImpressions),
            Seed = line.GetValue(_seed) ?? 0,
            Folds = _folds.Read(line),
        };

        Example[] examples = ReadExamples(line, metric, start, io);
        SimulationOutcome outcome =
            new(simulation, _learner.Name(line), examples.Length, HeldOut(simulation, examples, start, io));
        if (modelPath is not null)
        {
            modelFile.Write(io.Stage("Learning", progress => simulation.Train(examples, progress, io.Cancellation)).ToJson());
        }

        if (plotPath is not null)
        {
            plotFile.Write(new SimulateReport(outcome).Plot().ToSvg());
        }

        // With -o -, the model is the result.
        if (modelPath != "-")
        {
            string drawn = plotPath is null ? "" : $"Saved {Printable.Of(plotPath)}.\n";
            string saved = modelPath is null ? "" : $"{_runs.Saved(line, modelPath)}\n";
            io.Terminal.Print(
                line.GetValue(_json) ? io.Json(SimulateJson.Of(outcome)) : $"{new SimulateReport(outcome)}{drawn}{saved}");
        }
    }

    private static SimulationOutcome.Measured? HeldOut(ClickSimulation simulation, Example[] examples, Model? start, CommandIo io)
    {
        if (simulation.Folds == 0)
        {
            return null;
        }

        if (start is not null)
        {
            io.Warn("The --start model may have learned from the held-out queries. If so, the held-out figures are too high.");
        }

        return new(
            io.Stage("Simulating", progress => simulation.HeldOut(examples, progress, io.Cancellation)),
            io.Stage(
                "Learning from judgments", progress => ClickBaselines.Of(simulation, examples, progress, io.Cancellation)));
    }

    private Example[] ReadExamples(ParseResult line, Metric metric, Model? start, CommandIo io)
    {
        Judgments judgments = _judgments.Read(line, _runs, io);
        QuerySource runs = _runs.Read(line, io, start);
        QueryExamples queries = io.Read("Pooling", context => judgments.Match(runs, _judgments.SkipsUnjudged(line), context));
        judgments.CheckLevel(metric.RelevanceLevel, io.Warn);
        _learner.Check(line, start, runs, io);
        return queries.ForLearning(labels: null, _folds.Read(line), io.Warn);
    }

    private (string? Model, string? Plot) ReadOutputs(ParseResult line)
    {
        string? model = line.GetValue(_output), plot = line.GetValue(_plot);
        if (model == "-")
        {
            line.Refuse("with -o -, which prints the model", _json);
        }

        if (_folds.Read(line) == 0)
        {
            line.Refuse("with --folds 0, which measures nothing", _plot, _metric);
            model = model ?? throw new InvalidInputException("--folds 0 only trains. Give -o MODEL to keep what it learns.");
        }

        return plot is null || plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) && !IsModel(plot)
            ? (model, plot)
            : throw new InvalidInputException($"--plot is \"{plot}\". Give it a file of its own, whose name ends in .svg.");

        bool IsModel(string path) => model is not null && Path.GetFullPath(path) == Path.GetFullPath(model);
    }
}
