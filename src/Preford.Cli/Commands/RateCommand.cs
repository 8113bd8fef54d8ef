using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Feedback;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class RateCommand : ToolCommand
{
    private readonly Argument<string[]> _path;
    private readonly Option<CellMeaning?> _cells;
    private readonly Option<bool> _json, _csv;
    private readonly Option<string?> _output, _plot;
    private readonly ReportFlag _report;

    public RateCommand(string name)
        : base(name, "Make a leaderboard from comparisons: Elo ratings with intervals, and how reliable each judge is.")
    {
        _path = this.Operands(
            "FILE", "Comparisons: a table of winner and loser, or of left, right and winner, with an optional judge and weight.");
        _json = this.Json();
        _csv = this.Switch("--csv", "Print the ratings as CSV, with a row for each item.");
        _output = this.Output("FILE", "Write here, and not to standard output. A name that ends in .gz is gzipped.");
        _plot = this.Text("--plot", "FILE.svg", "Also draw the ratings with their intervals.");
        _report = new(this);
        _cells = this.Choice<CellMeaning>("--cells", "Whether matches' scores are ranks (low wins) or ratings (high wins).");
        Tables = new(this);
    }

    public override string Example => "preford rate comparisons.csv --plot ratings.svg";

    public override void Run(ParseResult line, CommandIo io)
    {
        string path = line.OnePath(_path, "file", "comparisons");
        string? output = line.GetValue(_output), plotPath = line.GetValue(_plot);
        line.Refuse("with --json", line.GetValue(_json) ? [_csv] : []);
        var destination = new Destination(output, io.Terminal, path);
        Destination? plot = Destination.Beside(_plot.Name, plotPath, io.Terminal, output, path);
        Destination? page = _report.Read(line, io, output, path);

        var options = new VoteReadOptions(VoteFormat.Comparisons, line.GetValue(_cells)) { KeepsSources = true };
        var votes = (ComparisonVotes)io.For("votes")
            .Read("Reading comparisons", context => VoteFiles.Read(path, options, context));
        io.Columns.ThrowIfUnused();
        Leaderboard board = io.Stage("Rating", _ =>
            FileFault.Locating(() => new Leaderboard(votes, io.Cancellation), message => new($"{path}: {message}")));
        if (CountedVotes.SeparateGroups(Tally.Of(votes, Unlisted.Abstain, null, io.Cancellation)) is { } groups)
        {
            io.Warn(groups);
        }

        if (board.Items.Count > Leaderboard.JointItems)
        {
            io.Warn($"With over {Leaderboard.JointItems:N0} items, each interval is too narrow: it takes the others as known.");
        }

        var report = new RateReport(board);
        if (line.GetValue(_csv))
        {
            destination.Write(report.WriteCsv);
        }
        else
        {
            destination.Write(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
        }

        plot?.Write(report.ToPlot());
        page?.Write(report.ToPage());
    }
}
