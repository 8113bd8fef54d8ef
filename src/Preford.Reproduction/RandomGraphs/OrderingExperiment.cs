using System.Text.Json;
using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Reproduction.RandomGraphs;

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

    // Each orderer takes a whole block in turn. On one graph at a time, branch prediction would favour the later orderers.
    private const int GraphsInBlock = 100;

    public IReadOnlyList<int> Sizes { get; init; } = [3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30];

    public IReadOnlyList<OrderingContender> Contenders { get; init; } = Enum.GetValues<OrderingContender>();

    public IExactSolver? ExactSolver { get; init; }

    /// <summary>In lower case with hyphens, like the values of <c>order --method</c>.</summary>
    public static string NameOf(OrderingContender contender) => JsonNamingPolicy.KebabCaseLower.ConvertName(contender.ToString());

    /// <summary>One score for each size and contender, in their order.</summary>
    public OrderingScore[] Run(Action<double> progress, CancellationToken cancellation)
    {
        // The sizes take turns, so that none is timed only before the code is warm.
        (int Size, int[] Indices)[] blocks =
            [.. Enumerable.Range(0, Graphs).Chunk(GraphsInBlock).SelectMany(indices => Sizes.Select(size => (size, indices)))];
        Trial[][] trials = Cores.Map(blocks, block => RunBlock(block.Size, block.Indices, cancellation), progress, cancellation);
        var byRow = trials.SelectMany(block => block).ToLookup(trial => (trial.Size, trial.Contender));
        return [.. Sizes.SelectMany(size => Contenders.Select(contender => Score([.. byRow[(size, contender)]])))];
    }

    /// <summary>The contender is given every n-th graph.</summary>
    private static int Stride(OrderingContender contender, int size) => size switch
    {
        _ when contender is not (OrderingContender.Search or OrderingContender.Exact) => 1,
        <= 10 => 10,
        <= 20 => 100,
        _ => 500,
    };

    private static OrderingScore Score(Trial[] trials) => new(
        trials[0].Size,
        NameOf(trials[0].Contender),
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

    private Trial[] RunBlock(int size, int[] indices, CancellationToken cancellation)
    {
        var deadline = new Deadline(Clock, double.PositiveInfinity, cancellation);
        RandomPreference[] preferences =
            [.. indices.Select(index => RandomPreference.Draw(size, solve: size <= LargestSolved, new(Seed, size, index)))];
        return
        [
            .. Contenders.SelectMany(contender => preferences
                .Where((_, i) => indices[i] % Stride(contender, size) == 0)
                .Select(preference => RunTrial(contender, preference, deadline))),
        ];
    }

    private Trial RunTrial(OrderingContender contender, RandomPreference preference, Deadline deadline)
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

/// <summary>The orderers that <see cref="OrderingExperiment"/> compares.</summary>
internal enum OrderingContender
{
    Greedy,

    /// <summary>Greedy within every component, as in the paper's figures.</summary>
    SccGreedy,

    /// <summary><see cref="OrderMethod.SccGreedy"/>, which solves components of up to five items.</summary>
    SccEnumerated,

    Random,

    Search,

    Exact,
}

/// <summary>How one orderer did on the random graphs of one size. Its members are keys of the report in JSON.</summary>
/// <param name="Items">The size.</param>
/// <param name="Orderer">The contender's name.</param>
/// <param name="Graphs">How many graphs it was given.</param>
/// <param name="OfOptimum">Fig. 8's goodness: the mean of net agreement ÷ the optimum's. Null above nine items.</param>
/// <param name="OfTotal">Fig. 9's goodness: the mean of net agreement ÷ the weight of all edges.</param>
/// <param name="GreedyOfTotal">The same for Greedy-Order on the very same graphs.</param>
/// <param name="Seconds">The median time for a graph, which compilation and a busy machine hardly move.</param>
internal sealed record OrderingScore(
    int Items, string Orderer, int Graphs, double? OfOptimum, double OfTotal, double GreedyOfTotal, double Seconds);
