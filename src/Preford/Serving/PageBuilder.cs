using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Serving;

/// <summary>Makes the page of hits for one query. The online learner, interleaving and the service all rank through it.</summary>
/// <remarks>
/// Two learned models may differ on which scores are distances, so each reads the rankings its own way. A fixed formula cannot
/// know, and would lose by reading distances upside down, so it reads them as the other model does.
/// </remarks>
internal readonly struct PageBuilder<T> : IDisposable
{
    private readonly Query<T> _query;
    private readonly ServingPlan _plan;
    private readonly Pool<StringId> _pool;
    private readonly Pool _derived;
    private readonly Selection _selection;
    private readonly double[] _chances;
    private readonly IReadOnlySet<string>? _distances;
    private readonly (Model Model, Pool Pool) _first, _second;
    private readonly int _count;

    /// <summary>Checks and pools the query, and chooses the models. Only a calibrated one scores yet.</summary>
    /// <exception cref="InvalidInputException">A ranking or the label is not valid, or a limit is passed.</exception>
    public PageBuilder(Query<T> query, int top, ServingPlan plan)
    {
        ContextLabels.Check(query.Context);
        (_query, _plan, _distances) = (query, plan, plan.Main.Model?.Distances ?? plan.Incumbent?.Model?.Distances);
        _pool = RankingPool.Fill(RankingPool.Rent(), query, _distances);
        _derived = plan.Main.Derived.AddTo(_pool);
        _selection = Selection.Of(query, plan.Main.Derived.Calibration, _pool);
        _count = top is >= 0 and <= Limits.ShownItems
            ? Math.Min(top, _pool.Count)
            : throw new InvalidInputException(Invariant($"The top is {top}. Give a number from 0 to {Limits.ShownItems:N0}."));
        _first = Choose(plan.IsTakenOver ? plan.Incumbent!.Value : plan.Main);
        _second = plan is { Incumbent: { } incumbent, IsTakenOver: false } ? Choose(incumbent) : default;
        _chances = _selection.Calibration is { } calibration ? ChancesBy(calibration, Choose(plan.Main)) : [];
    }

    /// <summary>The pool from which the impression is made, and by which items are numbered.</summary>
    public Pool Pool => _pool;

    /// <summary>Scores the pool once with each model, explores or interleaves, and explains.</summary>
    /// <param name="seed">Seeds the random choices.</param>
    /// <param name="round">Makes them differ between requests with one seed.</param>
    public Page<T> Build(long seed, long round = 0)
    {
        if (_second.Model is null)
        {
            using ScoredPool scored = Score(_first, _count, new(_plan.Exploration, new(seed, round)));
            return PageOf(scored, scored.Items, scored.Scores);
        }

        using ScoredPool challenger = Score(_first, _count), incumbent = Score(_second, _count);
        var coins = new SplitMix(seed, round, Fingerprint(challenger.Items));
        (int[] items, Team[] teams) = TeamDraft.Of(challenger.Items.ToArray(), incumbent.Items.ToArray(), coins);

        // Two models' scores do not compare.
        double[] scores = [.. Enumerable.Range(1, items.Length).Select(position => 1.0 / position)];
        if (_selection.Cut is { } cut)
        {
            // Each order keeps to the budget and the caps, but their mix may not.
            var teamOf = items.Zip(teams).ToDictionary();
            items = items[..cut.Apply(items, scores, _chances, _selection.Rules, _count)];
            (teams, scores) = (Array.ConvertAll(items, item => teamOf[item]), scores[..items.Length]);
        }

        Page<T> page = PageOf(challenger, items, scores) with { Teams = teams };
        if (page.Reasons is { } reasons)
        {
            PageReasons other = Explain(incumbent, page.Impression, items, scores);
            page = page with { Reasons = reasons.With(other, place => teams[place] == Team.Incumbent) };
        }

        return page;
    }

    /// <summary>The best items in the model's own order, for a caller that chooses a later page from them.</summary>
    public ScoredPool Score(int top) => Score(_first, Math.Min(top, _pool.Count));

    /// <summary>A page of any of the pool's items, with the scores to show for them.</summary>
    public Page<T> PageOf(ScoredPool scored, ReadOnlySpan<int> items, ReadOnlySpan<double> scores)
    {
        Hit<T>[] hits = Hits.Of(_pool, _query.Rankings, items, scores, _chances);
        var impression = new Impression<T>(_derived, items, _query.Context, hits);
        return new(impression, _plan.Explain ? Explain(scored, impression, items, scores) : null);
    }

    /// <summary>The chance that an item of the pool is relevant, or null if the main model is not calibrated.</summary>
    public double? ChanceOf(string id) => _chances is [] ? null : _chances[_pool.Find(id)];

    public void Dispose() => RankingPool.Return(_pool, _query.Rankings);

    /// <summary>An item's chance is by its place in the main model's own order, wherever it is then shown.</summary>
    private static double[] ChancesBy(Calibration calibration, (Model Model, Pool Pool) main)
    {
        using var own = new ScoredPool(main.Model, main.Pool, main.Pool.Count, exploration: default, shown: main.Pool);
        double[] chances = new double[main.Pool.Count];
        calibration.Curve.Predict(main.Pool, own.Items, own.Scores, chances);
        return chances;
    }

    private (Model, Pool) Choose(ModelWithFallback choice)
    {
        Pool pool = choice.Model is { Profiles: not null, Distances: var own } && own != _distances
            ? RankingPool.Fill(new(), _query, own)
            : _pool;
        pool = pool == _pool && choice.Derived == _plan.Main.Derived ? _derived : choice.Derived.AddTo(pool);
        return (choice.For(pool, _query.Context), pool);
    }

    private ScoredPool Score((Model Model, Pool Pool) chosen, int count, Exploration exploration = default) =>
        new(chosen.Model, chosen.Pool, count, exploration, shown: _pool, _plan.Explain, _selection, _chances);

    private PageReasons Explain(ScoredPool scored, Impression impression, ReadOnlySpan<int> items, ReadOnlySpan<double> scores)
    {
        var own = new OwnPlace[items.Length];
        for (int place = 0; place < own.Length; place++)
        {
            own[place] = scored.OwnPlaceOf(items[place]) ?? new(Rank: 0, scores[place]);
        }

        (double[][] parts, Pool pool) = (scored.Parts(items, Array.ConvertAll(own, place => place.Score)), _pool);
        return new(Array.ConvertAll(impression.Columns, column => parts[pool.FindColumn(column.Ranker)]), own)
        {
            OfSignals = scored.OtherSources.Count == 0
                ? []
                : [.. scored.OtherSources.Zip(parts[pool.ColumnCount..]).Where(source => source.Second.ContainsAnyExcept(0))],
            Rules = _selection.Rules is { } rules ? Array.ConvertAll(items.ToArray(), rules.RuleOf) : null,
        };
    }

    /// <summary>
    /// Makes the coins differ with the query. Servers that tossed the same coins would turn position bias into a verdict.
    /// </summary>
    private long Fingerprint(ReadOnlySpan<int> items)
    {
        long hash = 0;
        foreach (int item in items)
        {
            foreach (char unit in _pool.IdOf(item))
            {
                hash = hash * 31 + unit;
            }
        }

        return hash;
    }
}

/// <summary>The hits to show for one query.</summary>
/// <param name="Impression">The hits, and what each ranker said of them.</param>
/// <param name="Reasons">If it was explained: why each hit is where it is.</param>
/// <param name="Teams">If it was interleaved: who picked each hit.</param>
internal readonly record struct Page<T>(Impression<T> Impression, PageReasons? Reasons, Team[]? Teams = null);
