using System.Text.Json;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>The paper's model: the rankers' weighted vote, put in order by Greedy-Order or another orderer.</summary>
/// <remarks>An item's score is its mean PREF over the pool, lowered so that it never rises down the order.</remarks>
internal sealed class HedgeScorer(
    IReadOnlyDictionary<string, double> weights,
    IReadOnlyDictionary<string, RankerProfile> profiles,
    double beta,
    Unlisted unlisted,
    HedgeBound? bound) : Scorer(profiles)
{
    public const string KindName = "hedge";

    public double Beta => beta;

    public Unlisted Unlisted => unlisted;

    public override string Kind => KindName;

    public override HedgeBound? Bound => bound;

    /// <summary>A choice of whoever uses the model, and no part of its file.</summary>
    private VoteOrderer Orderer { get; init; } = VoteOrderer.Greedy;

    public static HedgeScorer Read(JsonField root)
    {
        root.AllowBody("beta", "unlisted", "rankers", "theorem1");
        var (profiles, weights) = RankersJson.Read(root, ["weight"], ranker => ranker["weight"].Number(0, Limits.Magnitude));
        HedgeBound? bound = root.Optional("theorem1") is { } theorem ? HedgeBound.Read(theorem) : null;
        return new(weights, profiles, root["beta"].Number(0, 1), root["unlisted"].OneOf<Unlisted>(), bound);
    }

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("beta", Beta);
        json.WriteString("unlisted", JsonNames.Of(Unlisted));
        RankersJson.Write(json, Profiles!, ranker => json.WriteNumber("weight", weights[ranker]));
        bound?.Write(json);
    }

    public override Scorer With(VoteOrderer orderer) =>
        new HedgeScorer(weights, Profiles!, beta, unlisted, bound) { Orderer = orderer };

    public override double WeightOf(string ranker) => weights.GetValueOrDefault(ranker);

    /// <summary>The vote of the rankers that listed something.</summary>
    public WeightedVote VoteOn(Pool pool)
    {
        Span<double> columnWeights = stackalloc double[pool.ColumnCount];
        for (int column = 0; column < columnWeights.Length; column++)
        {
            columnWeights[column] = pool.ColumnAt(column).Count > 0 ? WeightOf(pool.RankerAt(column)) : 0;
        }

        return new(pool, columnWeights, Unlisted);
    }

    public override void Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation)
    {
        using WeightedVote vote = VoteOn(pool);
        using var potentials = new Scratch<double>(pool.Count);
        vote.WritePotentials(potentials.Span);
        Order(vote, pool, potentials.Span, items, scores, cancellation);
    }

    public override Func<int[], double[][]> OrderWithParts(Pool pool, Span<int> items, Span<double> scores)
    {
        using WeightedVote vote = VoteOn(pool);
        double[][] ofColumns = new double[pool.ColumnCount][];
        double[] used = new double[pool.ColumnCount];
        for (int column = 0; column < ofColumns.Length; column++)
        {
            vote.AddPotentials(column, ofColumns[column] = new double[pool.Count]);
            used[column] = vote.WeightOf(column);
        }

        using var potentials = new Scratch<double>(pool.Count);
        Sums.OfRows(ofColumns, potentials.Span);
        Order(vote, pool, potentials.Span, items, scores, CancellationToken.None);
        return chosen => [.. used.Zip(ofColumns, (weight, ofColumn) =>
            Array.ConvertAll(chosen, item => MeanPreference.Of(weight, ofColumn[item], ofColumn.Length)))];
    }

    public override double[][] Parts(Pool pool, int[] items)
    {
        using WeightedVote vote = VoteOn(pool);
        return [.. Enumerable.Range(0, pool.ColumnCount).Select(column => vote.MeanPreferences(column, items))];
    }

    private void Order(
        WeightedVote vote,
        Pool pool,
        Span<double> potentials,
        Span<int> items,
        Span<double> scores,
        CancellationToken cancellation)
    {
        Orderer.Write(vote, pool.TieBreak, items, cancellation);

        // Without a voter PREF is an empty sum: 0, and not ½.
        double score = Enumerable.Range(0, pool.ColumnCount).Any(column => vote.WeightOf(column) > 0) ? 1 : 0;
        for (int place = 0; place < items.Length; place++)
        {
            scores[place] = score = Math.Min(score, MeanPreference.Of(1, potentials[items[place]], pool.Count));
        }
    }
}
