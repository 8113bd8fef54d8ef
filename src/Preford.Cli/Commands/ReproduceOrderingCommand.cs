using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Exact;
using Preford.Reproduction.RandomGraphs;

namespace Preford.Cli.Commands;

internal sealed class ReproduceOrderingCommand : ToolCommand
{
    private const int MostGraphs = 100_000;

    private readonly Option<string?> _output;
    private readonly Option<int?> _graphs;
    private readonly Option<int?> _seed;
    private readonly Option<bool> _json;

    public ReproduceOrderingCommand()
        : base("ordering", "Recompute Figs. 8 and 9: the orderers' goodness and time on random graphs.")
    {
        _output = this.Output("DIR", "Write the plots into this folder, as SVG.");
        _graphs = this.Whole(
            "--graphs", $"How many graphs of each size. The default is {OrderingExperiment.PapersGraphs}.", 1, MostGraphs);
        _seed = this.Whole("--seed", "Chooses the graphs. The default is 0.", min: 0);
        _json = this.Json();
    }

    public override string Example => "preford reproduce ordering -o figures";

    public override void Run(ParseResult line, CommandIo io)
    {
        OutputFolder? folder = line.GetValue(_output) is { } path ? new(path, io.Terminal, OrderingFigures.FileNames) : null;
        var experiment = new OrderingExperiment(
            line.GetValue(_graphs) ?? OrderingExperiment.PapersGraphs, line.GetValue(_seed) ?? 0, TimeProvider.System)
        {
            ExactSolver = new CycleLpSolver(),
        };
        OrderingScore[] scores = io.Stage("Ordering", progress => experiment.Run(progress, io.Cancellation));

        var report = new OrderingReport(experiment, scores);
        io.Terminal.Print(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText(TextTable.Of));
        if (folder is not null)
        {
            folder.Write(OrderingFigures.FileNames.Zip(OrderingFigures.Of(scores).Select(chart => chart.ToSvg())));
            io.Terminal.Say($"Saved {string.Join(", ", OrderingFigures.FileNames.Select(folder.PathOf))}.");
        }
    }
}
