using System.Runtime.InteropServices;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>A query's <see cref="Cutoffs{T}"/>, by the numbers of its pool's items.</summary>
internal sealed class Cut
{
    private readonly Pool _pool;

    private Cut(Pool pool) => _pool = pool;

    private double LeastChance { get; init; }

    private int MostHits { get; init; }

    private (double Total, Func<int, double> CostOf)? Budget { get; init; }

    private (int Most, Func<int, string?> GroupOf)? Cap { get; init; }

    /// <exception cref="InvalidInputException">A rule lacks what it needs.</exception>
    public static void Check<T>(Cutoffs<T> cutoffs, Calibration? calibration)
    {
        if (calibration is null && (cutoffs.MinProbability ?? cutoffs.Recall) is not null)
        {
            throw Calibration.Missing();
        }

        if (cutoffs is { Budget: not null, Cost: null } or { MaxPerGroup: not null, Group: null })
        {
            throw new InvalidInputException(
                "A budget needs each hit's cost, and a cap for groups each hit's group. Give that too.");
        }
    }

    /// <inheritdoc cref="Check" path="/exception"/>
    public static Cut Of<T>(Cutoffs<T> cutoffs, Calibration? calibration, Pool pool, Func<int, T> itemOf)
    {
        Check(cutoffs, calibration);
        double forRecall = cutoffs.Recall is double recall ? calibration!.Thresholds[Calibration.StepOf(recall)] : 0;
        return new(pool)
        {
            LeastChance = Math.Max(cutoffs.MinProbability ?? 0, forRecall),
            MostHits = cutoffs.Recall is null ? int.MaxValue : RelevanceCurve.Depth,
            Budget = cutoffs.Budget is double total ? (total, item => cutoffs.Cost!(itemOf(item))) : null,
            Cap = cutoffs.MaxPerGroup is int most ? (most, item => cutoffs.Group!(itemOf(item))) : null,
        };
    }

    /// <summary>The cut of a query whose rankings filled the pool, or null if it has none.</summary>
    public static Cut? Of<T>(in Query<T> query, Calibration? calibration, Pool<StringId> pool) =>
        query.Cutoffs is null ? null : OfRankings(query, calibration, pool);

    /// <summary>Moves the items that are kept, and their scores, to the front. Returns their number.</summary>
    /// <param name="items">In the order that would be shown.</param>
    /// <param name="scores">One for each.</param>
    /// <param name="chances">By item, or empty if the model has none.</param>
    /// <param name="rules">Tell which items are pinned.</param>
    /// <param name="top">The most to keep.</param>
    public int Apply(Span<int> items, Span<double> scores, ReadOnlySpan<double> chances, Rules? rules, int top)
    {
        Dictionary<string, int> inGroup = [];
        (int kept, double spent) = (0, 0);
        for (int place = 0; place < items.Length && kept < top; place++)
        {
            int item = items[place];
            bool isPinned = rules?.RuleOf(item) == Rules.Pin;
            if (!isPinned && (kept >= MostHits || (LeastChance > 0 && chances[item] < LeastChance)))
            {
                continue;
            }

            if (Cap is var (most, groupOf) && groupOf(item) is { } group
                && ++CollectionsMarshal.GetValueRefOrAddDefault(inGroup, group, out _) > most && !isPinned)
            {
                continue;
            }

            // The slack lets costs such as 0.1 and 0.2 fill a budget of 0.3.
            if (Budget is var (total, costOf) && (spent += Checked(costOf(item), item)) > total * (1 + 1e-12))
            {
                break;
            }

            (items[kept], scores[kept]) = (item, scores[place]);
            kept++;
        }

        return kept;
    }

    // Apart from the check above, so that a query without cut-offs allocates no closure.
    private static Cut OfRankings<T>(Query<T> query, Calibration? calibration, Pool<StringId> pool) =>
        Of(query.Cutoffs!, calibration, pool, item => RankingPool.Select(pool, query.Rankings, item));

    private double Checked(double cost, int item) => cost is >= 0 and <= Limits.Magnitude
        ? cost
        : throw new InvalidInputException(
            Invariant($"The cost of \"{_pool.IdOf(item)}\" is {cost}. Give it a number from 0 to {Limits.Magnitude:0e0}."));
}

/// <summary>What follows the ordering of one pool: probabilities, then pins and burials, and then cut-offs.</summary>
internal readonly record struct Selection(Calibration? Calibration, Rules? Rules = null, Cut? Cut = null)
{
    public static Selection Of<T>(in Query<T> query, Calibration? calibration, Pool<StringId> pool) =>
        new(calibration, Rules.Of(query, pool), Cut.Of(query, calibration, pool));

    /// <summary>How many of the pool's items must be ordered to find the top.</summary>
    public int DepthFor(Pool pool, int top) => Rules is not null || Cut is not null
        ? pool.Count
        : Math.Min(pool.Count, Calibration is null ? top : Math.Max(top, RelevanceCurve.Depth));

    /// <summary>How long the span of the chances must be.</summary>
    public int ChancesFor(Pool pool) => Calibration is null ? 0 : pool.Count;

    /// <summary>Takes the model's own order, writes the chances by item, and returns how many items are shown.</summary>
    public int Apply(Pool pool, Span<int> items, Span<double> scores, Span<double> chances, int top)
    {
        Calibration?.Curve.Predict(pool, items, scores, chances);
        return ApplyRules(items, scores, chances, top);
    }

    /// <summary>The same for an order that may not be the model's own, given the chances.</summary>
    public int ApplyRules(Span<int> items, Span<double> scores, ReadOnlySpan<double> chances, int top)
    {
        Rules?.Apply(items, scores);
        return Cut?.Apply(items, scores, chances, Rules, top) ?? Math.Min(top, items.Length);
    }
}
