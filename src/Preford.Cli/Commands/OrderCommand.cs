using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Ordering;
using Preford.Ordering.Voting;

namespace Preford.Cli.Commands;

internal sealed class OrderCommand : ToolCommand
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly ConsensusFlags _orderer;
    private readonly VoteFlags _votes;
    private readonly Option<bool> _json;
    private readonly Option<bool> _csv;
    private readonly Option<string?> _output;

    public OrderCommand(string name)
        : base(name, "Find the order that agrees most with ballots or comparisons, and prove how good it is.")
    {
        _orderer = new(this);
        _votes = new(this);
        _json = this.Json();
        _csv = this.Switch("--csv", "Print the order as CSV, with a row for each item.");
        _output = this.Output("FILE", "Write here, and not to standard output. A name that ends in .gz is gzipped.");
        Tables = new(this);
    }

    public override string Example => "preford order ballots.soc --intervals";

    public override void Run(ParseResult line, CommandIo io)
    {
        ConsensusOptions options = _orderer.Read(line);
        Deadline deadline = options.Start(io.Cancellation);
        line.Refuse("with --json", line.GetValue(_json) ? [_csv] : []);
        var destination = new Destination(line.GetValue(_output), io.Terminal, _votes.Paths(line));
        CountedVotes votes = _votes.Read(line, io);

        // The warnings are computed in parallel with the ordering.
        Task<List<string>> warnings = Task.Run(votes.Warnings);
        Consensus consensus = io.Stage("Ordering", progress =>
        {
            using var ticker = new Timer(_ => progress(deadline.FractionUsed), null, Tick, Tick);
            return Consensus.Of(votes.Tally, options.Orderer, deadline);
        });
        warnings.GetAwaiter().GetResult().ForEach(io.Warn);

        var report = new OrderReport(consensus, options.Method, Ranges(votes.Bootstrap, options.Seed, io))
        {
            Hint = votes.Advice,
        };
        if (io.Cancellation.IsCancellationRequested)
        {
            Write(report, line, new(null, io.Terminal), io);
            io.Terminal.Say("This is the best order found so far.");
            throw new OperationCanceledException(io.Cancellation);
        }

        Write(report, line, destination, io);
    }

    /// <summary>Null if they are not wanted, or are interrupted: the order is worth printing without them.</summary>
    private static Dictionary<string, PlaceRange>? Ranges(Bootstrap? bootstrap, int seed, CommandIo io)
    {
        try
        {
            return io.Stage("Resampling", progress => bootstrap?.Ranges(seed, progress, io.Cancellation));
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private void Write(OrderReport report, ParseResult line, Destination destination, CommandIo io)
    {
        if (line.GetValue(_csv))
        {
            destination.Write(report.WriteCsv);
            io.Terminal.Say($"{report.Verdict} {report.Hint}".TrimEnd());
        }
        else
        {
            destination.Write(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
        }
    }
}
