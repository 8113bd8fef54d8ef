namespace Preford.Experiments.Findings;

/// <summary>How hard the votes of one set of weights are to put in order.</summary>
/// <param name="Sizes">The pages in each pool.</param>
/// <param name="LargestComponents">The pages in each pool's largest strongly connected component.</param>
/// <param name="Gaps">Greedy's gap on a sample of the pools, evenly spaced.</param>
internal sealed record PoolFindings(IReadOnlyList<int> Sizes, IReadOnlyList<int> LargestComponents, IReadOnlyList<GreedyGap> Gaps)
{
    public int MedianSize => Sequences.Median(Sizes);

    public int MedianLargestComponent => Sequences.Median(LargestComponents);

    public int Acyclic => LargestComponents.Count(size => size == 1);
}
