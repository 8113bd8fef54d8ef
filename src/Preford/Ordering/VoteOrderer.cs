using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Puts the vote on one query in order, by any method.</summary>
/// <param name="Method">Only Greedy-Order works on the ranks themselves. The others need every pair's margin.</param>
/// <param name="Clock">Times each query.</param>
internal sealed record VoteOrderer(OrderMethod Method, TimeProvider Clock)
{
    /// <summary>A proof may never end, so <see cref="OrderMethod.Exact"/> always has a time limit.</summary>
    public const double DefaultExactSeconds = 10;

    private const int FixedIterations = 48;
    private const int LongOrder = 2000;

    public static VoteOrderer Greedy { get; } = new(OrderMethod.Greedy, TimeProvider.System);

    /// <summary>The time for one query. Without it, the search has a small fixed budget, so that its order repeats.</summary>
    public double? Seconds { get; init; }

    /// <summary>Used only under a time limit.</summary>
    public IExactSolver? ExactSolver { get; init; }

    /// <summary>Writes the first items of the order.</summary>
    /// <exception cref="InvalidInputException">The method needs all pairs, and there are too many items for that.</exception>
    public void Write(WeightedVote vote, Comparison<int> tieBreak, Span<int> top, CancellationToken cancellation)
    {
        if (vote.IsTwoValued)
        {
            TwoValuedOrder.Write(vote, tieBreak, top);
        }
        else if (Method == OrderMethod.Greedy && top.Length > LongOrder)
        {
            GreedyOrder.WriteInRounds(vote, tieBreak, top, roundLength: 2 * (int)Math.Sqrt(vote.Count), cancellation);
        }
        else if (Method == OrderMethod.Greedy)
        {
            GreedyOrder.Write(vote, tieBreak, top, cancellation);
        }
        else
        {
            OrderGraph(vote, tieBreak, cancellation).AsSpan(0, top.Length).CopyTo(top);
        }
    }

    private int[] OrderGraph(WeightedVote vote, Comparison<int> tieBreak, CancellationToken cancellation)
    {
        if (vote.Count > Limits.DenseItems)
        {
            throw new InvalidInputException(
                Invariant($"The rankings hold {vote.Count:N0} items, and this orderer takes {Limits.DenseItems:N0}. ") +
                "Use the greedy orderer, or a smaller depth.");
        }

        double? seconds = Seconds ?? (Method == OrderMethod.Exact ? DefaultExactSeconds : null);
        var deadline = new Deadline(Clock, seconds ?? double.PositiveInfinity, cancellation);
        var orderer = new Orderer(Method)
        {
            Iterations = Seconds is null ? FixedIterations : null,
            ExactSolver = seconds is null ? null : ExactSolver,
        };

        int[] items = Sequences.UpTo(vote.Count);
        Array.Sort(items, tieBreak);
        int[] order = orderer.Order(vote.ToGraph(items), deadline);
        cancellation.ThrowIfCancellationRequested();
        return Array.ConvertAll(order, number => items[number]);
    }
}

/// <summary>Where each ranker only splits the items into good and bad, the best order is a sort.</summary>
/// <remarks>
/// With fᵢ in {0, 1} and ρ(u) = Σ wᵢ fᵢ(u), the margin of u over v is ρ(u) − ρ(v), so sorting by ρ overrules nothing
/// (Cohen, Schapire and Singer, Theorem 4). A potential is n · ρ(u) less a constant, and so sorts alike.
/// </remarks>
internal static class TwoValuedOrder
{
    /// <summary>Writes the first items of the order, for a vote that <see cref="WeightedVote.IsTwoValued"/>.</summary>
    public static void Write(WeightedVote vote, Comparison<int> tieBreak, Span<int> top)
    {
        using var potentials = new Scratch<double>(vote.Count);
        using var topPotentials = new Scratch<double>(top.Length);
        vote.WritePotentials(potentials.Span);
        ScoreOrder.Write(potentials.Span, tieBreak, top, topPotentials.Span);
    }
}
