using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>The paper's model: the rankers' weighted vote, put in order by Greedy-Order or another orderer.</summary>
/// <remarks>An item's score is its mean PREF over the pool, lowered so that it never rises down the order.</remarks>
internal sealed class HedgeModel(IReadOnlyDictionary<string, double> weights, IReadOnlyDictionary<string, RankerProfile> profiles)
    : Model(profiles)
{
    public IReadOnlyDictionary<string, double> VoteWeights => weights;

    public required double Beta { get; init; }

    public required Unlisted Unlisted { get; init; }

    /// <summary>Null where the theorem does not apply.</summary>
    public HedgeBound? Bound { get; init; }

    /// <summary>A choice of whoever uses the model, and no part of its file.</summary>
    private VoteOrderer Orderer { get; init; } = VoteOrderer.Greedy;

    private protected override IEnumerable<KeyValuePair<string, double>> Weights => weights;

    public Model With(VoteOrderer orderer) =>
        new HedgeModel(weights, Profiles!) { Beta = Beta, Unlisted = Unlisted, Bound = Bound, Orderer = orderer }
            .WithContexts(Contexts.ToDictionary(context => context.Key, context => ((HedgeModel)context.Value).With(orderer)));

    /// <summary>The vote of the rankers that listed something.</summary>
    public Vote VoteOn(Pool pool)
    {
        Span<double> columnWeights = stackalloc double[pool.ColumnCount];
        for (int column = 0; column < columnWeights.Length; column++)
        {
            columnWeights[column] = pool.ColumnAt(column).Count > 0 ? weights.GetValueOrDefault(pool.RankerAt(column)) : 0;
        }

        return new(pool, columnWeights, Unlisted);
    }

    internal override int Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation = default)
    {
        using Vote vote = VoteOn(pool);
        Orderer.Write(vote, pool.TieBreak, items, cancellation);

        using var potentials = new Scratch<double>(pool.Count);
        vote.WritePotentials(potentials.Span);
        double score = HasVoter(vote, pool) ? 1 : 0;
        for (int place = 0; place < items.Length; place++)
        {
            scores[place] = score = Math.Min(score, MeanPreference.Of(1, potentials.Span[items[place]], pool.Count));
        }

        return items.Length;
    }

    internal override double[][] Contributions(Pool pool, int[] items)
    {
        using Vote vote = VoteOn(pool);
        return [.. Enumerable.Range(0, pool.ColumnCount).Select(column => vote.MeanPreferences(column, items))];
    }

    private protected override double WeightOf(string ranker) => weights.GetValueOrDefault(ranker);

    // Without a voter PREF is an empty sum: 0, and not ½.
    private static bool HasVoter(Vote vote, Pool pool) =>
        Enumerable.Range(0, pool.ColumnCount).Any(column => vote.WeightOf(column) > 0);
}
