using Preford.Feedback;
using Preford.Preferences;

namespace Preford.Ordering.Voting;

/// <summary>The order that agrees most with some votes (a Kemeny ranking), and the evidence of how good it is.</summary>
/// <remarks>Ties are broken by Bradley-Terry strength and then by name, never by the order of the input.</remarks>
/// <example>
/// <code>
/// var consensus = Consensus.OfBallots([["pear", "fig", "plum"], ["fig", "pear"], ["pear", "plum", "fig"]]);
/// </code>
/// </example>
public sealed class Consensus
{
    private Consensus(VoteGraph votes, Solution solution)
    {
        Order = Array.ConvertAll(solution.Order, item => votes.Names[item]);
        NetAgreement = votes.Units.ToWeight(solution.NetAgreement);
        UpperBound = votes.Units.ToWeight(solution.UpperBound);
        TotalWeight = votes.Units.ToWeight(votes.Graph.TotalWeight);
        (IsOptimal, IsRounded) = (solution.IsOptimal, votes.Units.AreRounded);
        (Overruled, OverruledCount) = OverruledPairs.Strongest(votes, solution.Order);
        FreeSwaps = FreeMoves.Swaps(votes.Graph, solution.Order);
        FreeMove = FreeSwaps is [int place, ..] ? new(place, place + 1) : FreeMoves.Find(votes.Graph, solution.Order);

        // If nothing is overruled and each item beats the next, any other order loses one of those pairs and gains nothing.
        IsOnlyBest = FreeMove is not null ? false : OverruledCount == 0 ? true : null;
    }

    /// <summary>Every item, best first.</summary>
    public IReadOnlyList<string> Order { get; }

    /// <summary>The sum of the margins of the pairs that the order puts as the votes do.</summary>
    public double NetAgreement { get; }

    /// <summary>No order has a higher net agreement than this.</summary>
    public double UpperBound { get; }

    /// <summary>The sum of all pairs' margins, which only votes without a cycle let an order reach.</summary>
    public double TotalWeight { get; }

    /// <summary>Whether it is proven that no order is better.</summary>
    public bool IsOptimal { get; }

    /// <summary>True if every other order is worse, false if one is as good, and null if neither has been shown.</summary>
    public bool? IsOnlyBest { get; }

    /// <summary>The ten strongest preferences that the order goes against, strongest first.</summary>
    public IReadOnlyList<OverruledPreference> Overruled { get; }

    internal int OverruledCount { get; }

    /// <summary>Whether the amounts are sums of rounded weights, whose last digits say nothing.</summary>
    internal bool IsRounded { get; }

    /// <summary>The places, from 0, whose items could swap with the next at no cost.</summary>
    internal IReadOnlyList<int> FreeSwaps { get; }

    /// <summary>A move that gives another order just as good, if there is one.</summary>
    internal ItemMove? FreeMove { get; }

    /// <summary>Orders the items of some ballots.</summary>
    /// <param name="ballots">Each voter's list of names, best first. It need not name every item.</param>
    /// <param name="options">The method and its time.</param>
    /// <param name="cancellation">Abandons the work. To get the best order so far, set a time instead.</param>
    /// <exception cref="InvalidInputException">A ballot names an item twice, or there are over 5,000 items.</exception>
    public static Consensus OfBallots(
        IEnumerable<IEnumerable<string>> ballots, ConsensusOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ballots);
        return Of(NamedVotes.Ballots(ballots), options ?? new(), cancellation);
    }

    /// <summary>Orders the items of some comparisons.</summary>
    /// <param name="comparisons">Who beat whom. A pair may meet any number of times.</param>
    /// <param name="options">The method and its time.</param>
    /// <param name="cancellation">Abandons the work. To get the best order so far, set a time instead.</param>
    /// <exception cref="InvalidInputException">An item is compared with itself.</exception>
    public static Consensus OfComparisons(
        IEnumerable<(string Winner, string Loser)> comparisons,
        ConsensusOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(comparisons);
        return Of(NamedVotes.Comparisons(comparisons), options ?? new(), cancellation);
    }

    /// <summary>Orders a tally. Once the orderer has started, cancellation yields its best so far.</summary>
    internal static Consensus Of(Tally tally, Orderer orderer, Deadline deadline)
    {
        var votes = VoteGraph.Of(tally, deadline.Cancellation);
        return new(votes, orderer.Solve(votes.Graph, deadline));
    }

    private static Consensus Of(Votes votes, ConsensusOptions options, CancellationToken cancellation)
    {
        Deadline deadline = options.Start(cancellation);
        Consensus consensus = Of(Tally.Of(votes, options.Unlisted, cancellation: cancellation), options.Orderer, deadline);
        cancellation.ThrowIfCancellationRequested();
        return consensus;
    }
}
