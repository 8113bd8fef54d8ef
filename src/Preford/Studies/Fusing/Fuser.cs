using System.Collections.Concurrent;
using System.Numerics.Tensors;
using Preford.Models;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Fuses the queries of a source, on any thread, after checking that the model and the labels fit it.</summary>
internal sealed class Fuser
{
    private readonly QuerySource _source;
    private readonly Model _model;
    private readonly FusionOptions _options;
    private readonly RunAudit _audit;
    private readonly Calibration? _calibration;
    private readonly ConcurrentDictionary<string, string> _outOfRange = [];
    private long _dropped, _emptied;

    public Fuser(QuerySource source, Model model, FusionOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(model);
        (_source, _model, _options) = (source.WithDistances(model.Distances), model, options);
        (_audit, Context) = (new(_source), options.Begin(null, cancellation));
        if (options.Probabilities || options.OnChance is not null
            || (options.Cutoffs?.MinProbability ?? options.Cutoffs?.Recall) is not null)
        {
            _calibration = model.Derived.Calibration ?? throw Calibration.Missing();
        }

        Cut.Check(options.Cutoffs ?? new(), _calibration);
        ModelFit.Check(model, RankerProfile.Of(_source), Context.OnWarning, _source.Signals);
        if (model.Scorer is Formula { Recipe: { Method.TakesNorm: true } recipe } && recipe.Norm == Normalisation.Max)
        {
            WarnOfMinMax(recipe);
        }

        ContextChecks.CheckQueries(options.Contexts, source, Context.OnWarning);
        ContextChecks.CheckModel(model, options.Contexts?.Values ?? [], new Remedy.GiveLabels(), Context.OnWarning);
    }

    /// <summary>Takes one query's best items and their scores in [0, 1]. The spans last only for the call.</summary>
    public delegate void Sink(string query, ReadOnlySpan<Utf8Id> ids, ReadOnlySpan<double> scores);

    public WorkContext Context { get; }

    public void Fuse(string query, Workspace workspace, Sink sink)
    {
        Pool<Utf8Id> pool = _source.Fill(workspace.Pool, query, _audit);
        Model model = _model.For(_options.Contexts?.GetValueOrDefault(query));
        HashSet<int>? dropped = (model.Scorer as EngineScorer)?.Dropped(pool);
        Cut? cut = _options.Cutoffs is { } cutoffs ? Cut.Of(cutoffs, _calibration, pool, pool.IdOf) : null;
        var selection = new Selection(_calibration, Cut: cut);
        using var items = new Scratch<int>(selection.DepthFor(pool, dropped?.Count > 0 ? pool.Count : _options.Top));
        using var scores = new Scratch<double>(items.Span.Length);
        using var chances = new Scratch<double>(selection.ChancesFor(pool));
        int count;
        try
        {
            model.Order(pool, items.Span, scores.Span, Context.Cancellation);
            _calibration?.Curve.Predict(pool, items.Span, scores.Span, chances.Span);
            count = dropped?.Count > 0 ? Without(dropped, items.Span, scores.Span) : items.Span.Length;
            count = selection.ApplyRules(items.Span[..count], scores.Span[..count], chances.Span, _options.Top);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"Query \"{query}\": {fault.Message}", fault);
        }

        Span<Utf8Id> ids = workspace.Ids(count);
        double[] kept = new double[_calibration is null ? 0 : count];
        for (int place = 0; place < count; place++)
        {
            ids[place] = pool.KeyOf(items.Span[place]);
        }

        for (int place = 0; place < kept.Length; place++)
        {
            kept[place] = chances.Span[items.Span[place]];
        }

        Interlocked.Add(ref _dropped, dropped?.Count ?? 0);
        Interlocked.Add(ref _emptied, cut is not null && count == 0 ? 1 : 0);
        if (_calibration?.Warnings(pool).FirstOrDefault() is { } warning)
        {
            _outOfRange[query] = warning;
        }

        _options.OnChance?.Invoke(query, count, _calibration!.Any.Of(kept));
        sink(query, ids, _options.Probabilities ? kept : scores.Span[..count]);
    }

    /// <summary>Warns of what the pools revealed. Call it after the last query.</summary>
    public void Finish()
    {
        _audit.Report(Context.OnWarning);
        if (_dropped > 0)
        {
            Context.Warn($"Left out {Words.Count(_dropped, "item")} that scored 0, since the model's engine drops such hits.");
        }

        if (_outOfRange.Keys.Min(ByteOrder.Instance) is { } first)
        {
            Context.Warn($"In {Words.Queries(_outOfRange.Count)}, raw scores are outside the range of the training. "
                + $"In \"{first}\", {_outOfRange[first]}");
        }

        if (_emptied > 0)
        {
            Context.Warn($"The cut-offs left no hit for {Words.Queries(_emptied)}, which the run therefore lacks.");
        }
    }

    public Run ToRun()
    {
        using var workspaces = new ThreadLocal<Workspace>(() => new());
        var rankings = Cores.Map(_source.Queries, RankingOf, Context.Progress, Context.Cancellation);
        Finish();
        return new(new(_options.Ranker), rankings.Where(query => query.Item2.Count > 0).ToDictionary());

        (string, RunRanking) RankingOf(string query)
        {
            RunRanking ranking = RunRanking.Empty;
            Fuse(query, workspaces.Value!, (_, ids, scores) => ranking = RunRanking.Of(ids, FallingScores.Of(scores)));
            return (query, ranking);
        }
    }

    /// <summary>Moves the other items to the front, and returns their number.</summary>
    private static int Without(HashSet<int> dropped, Span<int> items, Span<double> scores)
    {
        int count = 0;
        for (int place = 0; place < items.Length; place++)
        {
            (items[count], scores[count]) = (items[place], scores[place]);
            count += dropped.Contains(items[place]) ? 0 : 1;
        }

        return count;
    }

    private void WarnOfMinMax(Recipe recipe)
    {
        foreach ((int ranker, RunHeader run) in _source.Headers.Index().Where(run => recipe.Weights.Of(run.Item.Ranker) > 0))
        {
            int lists = _source.QueriesOf(ranker).Count(query => run.Kind == ScoreKind.LowerIsBetter
                ? TensorPrimitives.Min(_source.EntriesOf(ranker, query).Scores) >= 0
                : TensorPrimitives.Max(_source.EntriesOf(ranker, query).Scores) <= 0);
            if (lists > 0)
            {
                (string values, string gap) =
                    run.Kind == ScoreKind.LowerIsBetter ? ("distances", "max − d") : ("no score above 0", "s − min");
                Context.Warn($"{run.Ranker} has {values} in {Words.Queries(lists)}, so the normalisation max cannot divide by "
                    + $"its best score. It gets min-max there: ({gap}) ÷ (max − min).");
            }
        }
    }

    /// <summary>The buffers that one thread reuses from query to query.</summary>
    internal sealed class Workspace
    {
        private Utf8Id[] _ids = [];

        public Pool<Utf8Id> Pool { get; } = new();

        public Span<Utf8Id> Ids(int count)
        {
            Buffers.Reserve(ref _ids, count);
            return _ids.AsSpan(0, count);
        }
    }
}
