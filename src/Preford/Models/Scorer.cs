using System.Collections.ObjectModel;
using System.Text.Json;
using Preford.Features;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>One kind of model: it scores the items of a pool, splits a score among its sources, and writes itself.</summary>
/// <remarks>It is immutable. Neither a score nor a tie depends on the order or the names of the rankers.</remarks>
internal abstract class Scorer(IReadOnlyDictionary<string, RankerProfile>? profiles)
{
    /// <summary>The registry of scorers: how to read each kind that a model file can name.</summary>
    public static OrderedDictionary<string, Func<JsonField, Scorer>> Readers { get; } = new()
    {
        [AdditiveScorer.KindName] = AdditiveScorer.Read,
        [HedgeScorer.KindName] = HedgeScorer.Read,
        [EngineScorer.KindName] = EngineScorer.Read,
        [Formula.FixedKind] = RecipeJson.ReadFixed,
        [Formula.TunedKind] = RecipeJson.ReadTuned,
    };

    /// <summary>Its key in <see cref="Readers"/>.</summary>
    public abstract string Kind { get; }

    /// <summary>The rankers that it learned from, or null if it takes any.</summary>
    public IReadOnlyDictionary<string, RankerProfile>? Profiles => profiles;

    /// <summary>The rankers that it has a weight for by name.</summary>
    public virtual IEnumerable<string> NamedRankers => profiles!.Keys;

    /// <summary>What it credits with parts of a score, besides rankers.</summary>
    public virtual IReadOnlyList<string> OtherSources => [];

    /// <summary>The kind of each signal that it reads, by name.</summary>
    public virtual IReadOnlyDictionary<string, SignalKind> Signals => ReadOnlyDictionary<string, SignalKind>.Empty;

    /// <summary>The first version of the model file that can hold it.</summary>
    public virtual int FormatVersion => 1;

    /// <summary>The settings that tuning chose, if it is a tuned fusion method.</summary>
    public virtual Recipe? Tuned => null;

    /// <summary>The figures of Theorem 1, where it applies.</summary>
    public virtual HedgeBound? Bound => null;

    /// <summary>The weight that any ranker would get, on any scale.</summary>
    public abstract double WeightOf(string ranker);

    /// <summary>Fills <paramref name="items"/> with the pool's best items, and writes their scores in [0, 1].</summary>
    public abstract void Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation);

    /// <summary>The same scorer under another orderer, or null if its best order is a sort.</summary>
    public virtual Scorer? With(VoteOrderer orderer) => null;

    /// <summary>
    /// For each column and then each of <see cref="OtherSources"/>, a number ≥ 0 for each of the items, in proportion to that
    /// source's part in the item's score.
    /// </summary>
    public abstract double[][] Parts(Pool pool, int[] items);

    /// <summary>Orders the pool, and returns a function that gives <see cref="Parts"/> for any items.</summary>
    /// <remarks>A scorer that finds the parts while it scores overrides this to keep them, and so scores only once.</remarks>
    public virtual Func<int[], double[][]> OrderWithParts(Pool pool, Span<int> items, Span<double> scores)
    {
        Order(pool, items, scores, CancellationToken.None);
        return chosen => Parts(pool, chosen);
    }

    /// <summary>The column that orders the items, and the expression of their scores.</summary>
    /// <exception cref="InvalidInputException">It has no SQL.</exception>
    public virtual (string Sum, string Score) ToSql(SqlQuery sql) => throw NoSql($"a model of the kind {Kind}");

    /// <summary>Writes the members of a model file that follow its kind.</summary>
    public abstract void Write(Utf8JsonWriter json);

    protected static InvalidInputException NoSql(string what) =>
        SqlQuery.CannotHold(what, "Use the learner additive or auto, or the method rrf, blend or wsum with min-max.");
}
