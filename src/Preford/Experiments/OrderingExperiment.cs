using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Experiments;

/// <summary>The orderers' goodness and time on random preferences (Cohen, Schapire and Singer, §4.5, Figs. 8 and 9).</summary>
/// <remarks>Each graph has its own random stream and no orderer has a time limit, so goodness depends only on the seed.</remarks>
/// <param name="Graphs">How many graphs of each size the paper's orderers are given. Search and exact get a sample.</param>
/// <param name="Seed">Chooses the graphs.</param>
/// <param name="Clock">Times the orderers.</param>
internal sealed record OrderingExperiment(int Graphs, int Seed, TimeProvider Clock)
{
    public const int PapersGraphs = 10_000;

    /// <summary>The sizes of Fig. 8 end here. Up to it, every graph's optimum is found.</summary>
    public const int LargestSolved = 9;

    private const int SearchIterations = 48;

    // A processor learns a graph's branches, which would favour the orderer that came second. It cannot learn a block's.
    private const int GraphsInBlock = 100;

    public IReadOnlyList<int> Sizes { get; init; } = [3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30];

    public IReadOnlyList<OrderingContender> Contenders { get; init; } = Enum.GetValues<OrderingContender>();

    public IExactSolver? ExactSolver { get; init; }

    /// <summary>One score for each size and contender, in their order.</summary>
    public OrderingScore[] Run(Action<double> progress, CancellationToken cancellation)
    {
        // The sizes take turns, so that none is timed only before the code is warm.
        (int Size, int[] Indices)[] blocks =
            [.. Enumerable.Range(0, Graphs).Chunk(GraphsInBlock).SelectMany(indices => Sizes.Select(size => (size, indices)))];
        Trial[][] trials = Cores.Map(blocks, block => Try(block.Size, block.Indices, cancellation), progress, cancellation);
        var byRow = trials.SelectMany(block => block).ToLookup(trial => (trial.Size, trial.Contender));
        return [.. Sizes.SelectMany(size => Contenders.Select(contender => Score([.. byRow[(size, contender)]])))];
    }

    /// <summary>The contender is given one graph in so many.</summary>
    private static int Stride(OrderingContender contender, int size) => size switch
    {
        _ when contender is not (OrderingContender.Search or OrderingContender.Exact) => 1,
        <= 10 => 10,
        <= 20 => 100,
        _ => 500,
    };

    private static OrderingScore Score(Trial[] trials) => new(
        trials[0].Size,
        trials[0].Contender,
        trials.Length,
        OfOptimum: trials.Average(trial => trial.OfOptimum),
        OfTotal: trials.Average(trial => trial.OfTotal),
        GreedyOfTotal: trials.Average(trial => trial.GreedyOfTotal),
        Seconds: Sequences.Median(trials.Select(trial => trial.Seconds)));

    private static OrderMethod MethodOf(OrderingContender contender) => contender switch
    {
        OrderingContender.Greedy => OrderMethod.Greedy,
        OrderingContender.Random => OrderMethod.Random,
        OrderingContender.Search => OrderMethod.Search,
        OrderingContender.Exact => OrderMethod.Exact,
        _ => OrderMethod.SccGreedy,
    };

    private Trial[] Try(int size, int[] indices, CancellationToken cancellation)
    {
        var deadline = new Deadline(Clock, double.PositiveInfinity, cancellation);
        RandomPreference[] preferences =
            [.. indices.Select(index => RandomPreference.Draw(size, solve: size <= LargestSolved, new(Seed, size, index)))];
        return
        [
            .. Contenders.SelectMany(contender => preferences
                .Where((_, i) => indices[i] % Stride(contender, size) == 0)
                .Select(preference => Try(contender, preference, deadline))),
        ];
    }

    private Trial Try(OrderingContender contender, RandomPreference preference, Deadline deadline)
    {
        (ReducedGraph graph, int seed, long greedy, long? optimum) = preference;
        var orderer = new Orderer(MethodOf(contender)) { Seed = seed, Iterations = SearchIterations, ExactSolver = ExactSolver };
        long start = Clock.GetTimestamp();
        int[] order = contender == OrderingContender.SccGreedy
            ? SccGreedyOrder.Unsettled(graph, largestEnumerated: 0)
            : orderer.Order(graph, deadline);

        // A TimeSpan's ticks are too coarse for the smallest graphs.
        double seconds = (double)(Clock.GetTimestamp() - start) / Clock.TimestampFrequency;
        deadline.Cancellation.ThrowIfCancellationRequested();
        double agreement = graph.NetAgreement(order), total = graph.TotalWeight;
        return new(graph.Count, contender, agreement / optimum, agreement / total, greedy / total, seconds);
    }

    private readonly record struct Trial(
        int Size, OrderingContender Contender, double? OfOptimum, double OfTotal, double GreedyOfTotal, double Seconds);
}
