using System.CommandLine;
using Preford.Exact;
using Preford.Ordering;
using Preford.Ordering.Voting;

namespace Preford.Cli.Flags;

/// <summary>The orderer, and how long it may work.</summary>
internal sealed class ConsensusFlags
{
    private const double MostSeconds = 1_000_000;

    private readonly Option<OrderMethod?> _method;
    private readonly Option<double?> _time;
    private readonly Option<int?> _iterations;
    private readonly Option<int?> _seed;

    public ConsensusFlags(Command command)
    {
        _method = command.Choice<OrderMethod>("--method", "The orderer. The default, auto, stops once the optimum is proven.");
        _time = command.Number(
            "--time",
            $"The time limit, after which the best order so far is given. The default is {ConsensusOptions.DefaultSeconds}, " +
            $"or {ConsensusOptions.DefaultExactSeconds} for exact.",
            0,
            MostSeconds);
        _time.HelpName = "SECONDS";
        _iterations = command.Whole("--iterations", "A fixed number of search iterations, for a repeatable result.", min: 1);
        _seed = command.Whole("--seed", "The seed of every random choice. The default is 0.", min: 0);
    }

    public ConsensusOptions Read(ParseResult line)
    {
        OrderMethod method = line.GetValue(_method) ?? OrderMethod.Auto;
        if (method is OrderMethod.Greedy or OrderMethod.SccGreedy or OrderMethod.Random)
        {
            line.Refuse($"with --method {Flag.Spelling(method)}, which does not search", _iterations);
        }

        var options = new ConsensusOptions
        {
            Method = method,
            Time = line.GetValue(_time) is double seconds ? TimeSpan.FromSeconds(seconds) : null,
            Iterations = line.GetValue(_iterations),
            Seed = line.GetValue(_seed) ?? 0,
        };
        return options.WithExactSolver();
    }
}
