using System.Runtime.CompilerServices;
using Preford.Features;
using Preford.Models.Formulas;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>
/// Fuses several rankings of one query into one order. A model is immutable, and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var model = Model.FromJson(File.ReadAllText("model.json"));
/// var hits = model.Rank(
///     [Ranking.Scored("bm25", keywordHits, h => h.Id, h => h.Score), Ranking.Ordered("dense", vectorHits, h => h.Id)],
///     top: 10);
/// </code>
/// </example>
public class Model
{
    private static readonly Dictionary<string, Model> NoContexts = [];

    internal Model(Scorer scorer, IReadOnlyDictionary<string, Model>? contexts = null, DerivedSignals derived = default)
    {
        (Scorer, Contexts, Derived) = (scorer, contexts ?? NoContexts, derived);
        if (Profiles is { } profiles && profiles.Values.Any(profile => profile.Kind == ScoreKind.LowerIsBetter))
        {
            Distances = profiles.Keys.Where(ranker => profiles[ranker].Kind == ScoreKind.LowerIsBetter).ToHashSet();
        }
    }

    /// <summary>
    /// Each ranker's share of the model's weight, by name. A fixed formula has only those that were given weights.
    /// </summary>
    public IReadOnlyDictionary<string, double> RankerShares => SharesOf([.. Scorer.NamedRankers]);

    /// <summary>Whether its hits have a <see cref="Hit{T}.Probability"/>, which cut-offs can go by.</summary>
    public bool IsCalibrated => Derived.Calibration is not null;

    internal Scorer Scorer { get; }

    /// <summary>Its memory, trees and calibration, if it has any. Nothing is added to the memory any more.</summary>
    internal DerivedSignals Derived { get; }

    /// <summary>The kind of each signal that it reads from a query, by name.</summary>
    internal IReadOnlyDictionary<string, SignalKind> Signals => field ??= Scorer.Signals.Concat(Derived.Trees?.Signals ?? [])
        .Where(signal => !SignalColumns.IsDerived(signal.Key)).DistinctBy(signal => signal.Key).ToDictionary();

    /// <summary>The share of the whole weight that each ranker and each signal has.</summary>
    internal IReadOnlyDictionary<string, double> SourceShares => SharesOf([.. Scorer.NamedRankers, .. Scorer.OtherSources]);

    /// <summary>The rankers that the model learned from, or null if it takes any.</summary>
    internal IReadOnlyDictionary<string, RankerProfile>? Profiles => Scorer.Profiles;

    /// <summary>The rankers whose scores were distances in training, if any.</summary>
    internal IReadOnlySet<string>? Distances { get; }

    /// <summary>
    /// The models of the context labels. Each is of this one's kind, has its rankers, and has no contexts itself.
    /// </summary>
    internal IReadOnlyDictionary<string, Model> Contexts { get; }

    /// <summary>Reciprocal rank fusion: Σ weight ÷ (k + rank), divided by its maximum.</summary>
    /// <param name="weights">Weights by ranker, 0 or more. A ranker that is not named has weight 1.</param>
    /// <param name="k">How slowly a rank's worth falls.</param>
    public static Model Rrf(IReadOnlyDictionary<string, double>? weights = null, double k = ReciprocalRankFusion.DefaultK) =>
        new Recipe(ReciprocalRankFusion.Method) { Weights = new(weights), Parameter = k }.ToModel();

    /// <summary>CombSUM: the weighted mean of each ranking's scores, scaled to [0, 1] by min-max.</summary>
    /// <param name="weights">Weights by ranker, 0 or more. A ranker that is not named has weight 1.</param>
    public static Model CombSum(IReadOnlyDictionary<string, double>? weights = null) =>
        new Recipe(Formulas.CombSum.Method) { Weights = new(weights) }.ToModel();

    /// <summary>
    /// An even mix of two score normalisations and three reciprocal ranks: the learned model's form, with no data.
    /// </summary>
    /// <param name="weights">Weights by ranker, 0 or more. A ranker that is not named has weight 1.</param>
    public static Model Blend(IReadOnlyDictionary<string, double>? weights = null) =>
        new Recipe(Formulas.Blend.Method) { Weights = new(weights) }.ToModel();

    /// <summary>Any formula that needs no training, by the name that <c>preford fuse --method</c> takes.</summary>
    /// <param name="method">Such as "combmnz", "rbc" or "condorcet".</param>
    /// <param name="weights">Weights by ranker, for a method that takes them. A ranker that is not named has weight 1.</param>
    /// <param name="norm">The normalisation, for a method that reads scores, such as "z-score". The default is "min-max".</param>
    /// <param name="parameters">The method's parameter by its name, such as "phi" for "rbc".</param>
    /// <exception cref="InvalidInputException">
    /// A name is unknown, the method must be trained, or a setting is out of range or does not apply to it.
    /// </exception>
    public static Model Named(
        string method,
        IReadOnlyDictionary<string, double>? weights = null,
        string? norm = null,
        IReadOnlyDictionary<string, double>? parameters = null)
    {
        ArgumentNullException.ThrowIfNull(method);
        return (Recipe.Parse(method, norm, parameters) with { Weights = new(weights) }).ToModel();
    }

    /// <summary>Reads a model that <see cref="ToJson"/> or <c>preford learn</c> wrote.</summary>
    /// <exception cref="InvalidInputException">The text is not a model, or is one of a newer format.</exception>
    public static Model FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ModelJson.Read(json, source: "model");
    }

    /// <summary>The model as readable, versioned JSON. It reads back exactly.</summary>
    public string ToJson() => ModelJson.Write(this);

    /// <summary>The model for queries with a context label: the label's own if it learned one, and otherwise this.</summary>
    public Model For(string? context) => context is null ? this : Contexts.GetValueOrDefault(context, this);

    /// <summary>Fuses the rankings of one query. Items that tie go by id, descending.</summary>
    /// <remarks>
    /// A ranker that the model knows may be absent. One that a learned model does not know has no weight: an item that only it
    /// lists is still returned, and stands as one that no ranker listed. The additive model scores such an item 0. Under Hedge
    /// with <see cref="Unlisted.Abstain"/> it can come above listed items. <c>Check</c> names such rankers.
    /// </remarks>
    /// <param name="query">The rankings. If it has a context label, the model <see cref="For"/> that label ranks it.</param>
    /// <param name="top">The most hits to return.</param>
    /// <returns>The hits, best first.</returns>
    /// <exception cref="InvalidInputException">
    /// A score or a signal is not finite, an id is null, two rankings share a name, the model knows none of them, a signal is of
    /// another kind than in training, a cut-off lacks what it needs, or a limit is passed.
    /// </exception>
    public Hit<T>[] Rank<T>(Query<T> query, int top = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(top);
        Pool<StringId> pool = RankingPool.Fill(RankingPool.Rent(), query, Distances);
        var selection = Selection.Of(query, Derived.Calibration, pool);
        using var items = new Scratch<int>(selection.DepthFor(pool, top));
        using var numbers = new Scratch<double>(items.Span.Length + selection.ChancesFor(pool));
        Span<double> scores = numbers.Span[..items.Span.Length], chances = numbers.Span[items.Span.Length..];
        ForPool(pool, query.Context).Order(pool, items.Span, scores);
        int count = selection.Apply(pool, items.Span, scores, chances, top);
        Hit<T>[] hits = Hits.Of(pool, query.Rankings, items.Span[..count], scores[..count], chances);
        RankingPool.Return(pool, query.Rankings);
        return hits;
    }

    /// <summary>Does what <see cref="Rank{T}(Query{T}, int)"/> does, for a query that has only rankings.</summary>
    [OverloadResolutionPriority(1)]
    public Hit<T>[] Rank<T>(ReadOnlySpan<Ranking<T>> rankings, int top = int.MaxValue)
    {
        using var scratch = new ScratchQuery<T>(rankings);
        return Rank(scratch.Query, top);
    }

    /// <summary>Fuses as <see cref="Rank{T}(Query{T}, int)"/> does, and splits each hit's score among its sources.</summary>
    /// <inheritdoc cref="Rank{T}(Query{T}, int)" path="/*[not(self::summary)]"/>
    public ExplainedHit<T>[] Explain<T>(Query<T> query, int top = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(top);
        Pool<StringId> pool = RankingPool.Fill(new(), query, Distances);
        Model model = ForPool(pool, query.Context);
        var selection = Selection.Of(query, Derived.Calibration, pool);
        return Explanation.Of(model, pool, top, item => RankingPool.Select(pool, query.Rankings, item), selection);
    }

    /// <summary>Does what <see cref="Explain{T}(Query{T}, int)"/> does, for a query that has only rankings.</summary>
    [OverloadResolutionPriority(1)]
    public ExplainedHit<T>[] Explain<T>(ReadOnlySpan<Ranking<T>> rankings, int top = int.MaxValue) =>
        Explain(new Query<T>(rankings), top);

    /// <summary>The chance that at least one hit of a list is relevant. It is 0 for an empty list.</summary>
    /// <param name="hits">Some of what this model returned for one query.</param>
    /// <exception cref="InvalidInputException">The model is not calibrated, or a hit has no probability.</exception>
    public double ChanceOfAny<T>(IEnumerable<Hit<T>> hits)
    {
        ArgumentNullException.ThrowIfNull(hits);
        return ChanceOfAny(hits.Select(hit => hit.Probability));
    }

    /// <summary>
    /// Warns of a new or absent ranker or signal, another depth or kind than in training, a repeated item, and a ranking that
    /// shares no item with the others. A calibrated model also warns of raw scores outside the range of its training.
    /// </summary>
    /// <remarks>Call it once with a typical query, at start-up or in a test, and not on every request.</remarks>
    public IReadOnlyList<string> Check<T>(Query<T> query)
    {
        Pool pool = RankingPool.Fill(new(), query, Distances);
        var misfits = ModelFit.Warnings(this, RankerProfile.Of([pool])).Select(warning => warning.Message);
        var ofSignals = SignalFit.Warnings(this, pool.Signals.Kinds);
        var ofRanges = Derived.Calibration?.Warnings(pool) ?? [];
        return [.. misfits, .. ofRanges, .. ofSignals, .. PoolAudit.Warnings(pool), .. Rules.Warnings(query, pool)];
    }

    /// <inheritdoc cref="Check{T}(Query{T})"/>
    [OverloadResolutionPriority(1)]
    public IReadOnlyList<string> Check<T>(ReadOnlySpan<Ranking<T>> rankings) => Check(new Query<T>(rankings));

    internal double ChanceOfAny(IEnumerable<double?> chances) =>
        (Derived.Calibration ?? throw Calibration.Missing()).Any.Of(
            [.. chances.Select(chance => chance ?? throw Calibration.Missing())]);

    /// <summary>The model for a context label, which must know one of the pool's rankers or signals if it has any.</summary>
    internal Model ForPool(Pool pool, string? context)
    {
        SignalFit.RefuseOtherKinds(this, pool.Signals);
        return pool.ColumnCount == 0 || KnowsARankerOf(pool) || ReadsASignalOf(pool)
            ? For(context)
            : throw ModelFit.NoKnownRanker(this, pool.RankerAt(0));
    }

    /// <inheritdoc cref="Scorer.Order"/>
    internal void Order(Pool pool, Span<int> items, Span<double> scores, CancellationToken cancellation = default) =>
        Scorer.Order(Derived.AddTo(pool), items, scores, cancellation);

    /// <summary>The best items of a pool.</summary>
    internal int[] Top(Pool pool, int top, CancellationToken cancellation = default)
    {
        int[] items = new int[Math.Min(top, pool.Count)];
        using var scores = new Scratch<double>(items.Length);
        Order(pool, items, scores.Span, cancellation);
        return items;
    }

    internal Model WithContexts(IReadOnlyDictionary<string, Model> contexts) => new(Scorer, contexts, Derived);

    internal Model With(DerivedSignals derived) => derived == Derived
        ? this
        : new(Scorer, Contexts.ToDictionary(context => context.Key, context => context.Value.With(derived)), derived);

    internal Model WithMemory(FeedbackMemory? memory) => With(Derived with { Memory = memory });

    /// <inheritdoc cref="Scorer.With"/>
    internal Model? With(VoteOrderer orderer) => Scorer.With(orderer) is { } scorer
        ? new(scorer, Contexts.ToDictionary(context => context.Key, context => context.Value.With(orderer)!), Derived)
        : null;

    internal bool KnowsARankerOf(Pool pool)
    {
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            if (Profiles is null || Profiles.ContainsKey(pool.RankerAt(column)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a ranker with some weight listed something, or a signal has some. If not, only ids would order.</summary>
    internal bool CanOrder(Pool pool)
    {
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            if (pool.ColumnAt(index) is { Count: > 0 } column && Scorer.WeightOf(column.Ranker) > 0)
            {
                return true;
            }
        }

        return pool.Signals.Any(signal => Scorer.WeightOf(signal.Name) > 0);
    }

    private bool ReadsASignalOf(Pool pool) =>
        Derived.Memory is not null || pool.Signals.Any(one => Signals.ContainsKey(one.Name));

    private Dictionary<string, double> SharesOf(string[] sources)
    {
        double total = Sums.InSortedOrder(Array.ConvertAll(sources, Scorer.WeightOf));
        return sources.Order(ByteOrder.Instance)
            .ToDictionary(name => name, name => total == 0 ? 0 : Scorer.WeightOf(name) / total);
    }
}
