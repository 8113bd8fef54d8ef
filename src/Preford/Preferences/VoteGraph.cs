using Preford.Rankings;

namespace Preford.Preferences;

/// <summary>A tally's reduced graph, with its items numbered in the order that should break ties.</summary>
internal sealed class VoteGraph
{
    /// <summary>Builds the graph.</summary>
    /// <param name="tally">The counted votes.</param>
    /// <param name="precedence">Every item of the tally, starting with the one that wins all ties.</param>
    public VoteGraph(Tally tally, int[] precedence)
    {
        int[] numbers = Sequences.Inverse(precedence);
        ReadOnlySpan<PairTally> pairs = tally.Pairs.Span;
        Edge[] edges = GC.AllocateUninitializedArray<Edge>(pairs.Length);
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = new(numbers[pairs[i].First], numbers[pairs[i].Second], pairs[i].Margin);
        }

        (Tally, Items, Graph) = (tally, precedence, ReducedGraph.Of(tally.Count, edges));
        Names = Array.ConvertAll(precedence, item => tally.Names[item]);
    }

    public Tally Tally { get; }

    public ReducedGraph Graph { get; }

    /// <summary>The tally's number for each item of the graph.</summary>
    public int[] Items { get; }

    /// <summary>The name of each item of the graph.</summary>
    public IReadOnlyList<string> Names { get; }

    public WeightUnits Units => Tally.Units;

    /// <summary>The graph in which ties go to the higher Bradley-Terry strength, and then to the earlier name.</summary>
    public static VoteGraph Of(Tally tally, CancellationToken cancellation = default)
    {
        int[] byStrength = Sequences.UpTo(tally.Count);
        ScoreSort.Descending(BradleyTerry.LogStrengths(tally, cancellation), byStrength, static (x, y) => x - y);
        cancellation.ThrowIfCancellationRequested();
        return new(tally, byStrength);
    }
}
