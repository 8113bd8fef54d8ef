namespace Preford.Experiments;

/// <summary>How one orderer did on the random graphs of one size.</summary>
/// <param name="Items">The size.</param>
/// <param name="Contender">The orderer.</param>
/// <param name="Graphs">How many graphs it was given.</param>
/// <param name="OfOptimum">Fig. 8's goodness: the mean of net agreement ÷ the optimum's. Null above nine items.</param>
/// <param name="OfTotal">Fig. 9's goodness: the mean of net agreement ÷ the weight of all edges.</param>
/// <param name="GreedyOfTotal">The same for Greedy-Order on the very same graphs.</param>
/// <param name="Seconds">The median time for a graph, which compilation and a busy machine hardly move.</param>
internal sealed record OrderingScore(
    int Items, OrderingContender Contender, int Graphs, double? OfOptimum, double OfTotal, double GreedyOfTotal, double Seconds);
