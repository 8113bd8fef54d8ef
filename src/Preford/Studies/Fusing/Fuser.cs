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
    private long _dropped;

    public Fuser(QuerySource source, Model model, FusionOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(model);
        (_source, _model, _options) = (source.WithDistances(model.Distances), model, options);
        (_audit, Context) = (new(_source), options.Begin(null, cancellation));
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
        using var items = new Scratch<int>((int)Math.Min((long)_options.Top + (dropped?.Count ?? 0), pool.Count));
        using var scores = new Scratch<double>(items.Span.Length);
        try
        {
            model.Order(pool, items.Span, scores.Span, Context.Cancellation);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"Query \"{query}\": {fault.Message}", fault);
        }

        Span<Utf8Id> ids = workspace.Ids(items.Span.Length);
        int count = 0;
        for (int place = 0; place < ids.Length && count < _options.Top; place++)
        {
            if (dropped?.Contains(items.Span[place]) != true)
            {
                (ids[count], scores.Span[count]) = (pool.KeyOf(items.Span[place]), scores.Span[place]);
                count++;
            }
        }

        Interlocked.Add(ref _dropped, dropped?.Count ?? 0);
        sink(query, ids[..count], scores.Span[..count]);
    }

    /// <summary>Warns of what the pools revealed. Call it after the last query.</summary>
    public void Finish()
    {
        _audit.Report(Context.OnWarning);
        if (_dropped > 0)
        {
            Context.Warn($"Left out {Words.Count(_dropped, "item")} that scored 0, since the model's engine drops such hits.");
        }
    }

    public Run ToRun()
    {
        using var workspaces = new ThreadLocal<Workspace>(() => new());
        var rankings = Cores.Map(_source.Queries, RankingOf, Context.Progress, Context.Cancellation);
        Finish();
        return new(new(_options.Ranker), rankings.ToDictionary());

        (string, RunRanking) RankingOf(string query)
        {
            RunRanking ranking = RunRanking.Empty;
            Fuse(query, workspaces.Value!, (_, ids, scores) => ranking = RunRanking.Of(ids, FallingScores.Of(scores)));
            return (query, ranking);
        }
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
