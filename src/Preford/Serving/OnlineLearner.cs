using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using Preford.Features;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Learning.Online;

/// <summary>
/// Ranks, and learns from feedback on what it showed, one impression at a time. It is safe to share between threads.
/// </summary>
/// <remarks>
/// Its memory does not grow with the impressions. It adopts a new ranker from the first impression with it that it is given to
/// learn from. It does not blame one that is missing, but retires one that stays away, after 1,500 impressions at most. Old
/// feedback fades, so it follows rankers that get worse or better.
/// </remarks>
/// <example>
/// <code>
/// var learner = OnlineLearner.Additive();
/// var impression = learner.Rank([Ranking.Scored("bm25", keywordHits, h => h.Id, h => h.Score), …], top: 10);
/// learner.Learn(impression, clicked: ["doc-17"]);
/// </code>
/// </example>
public sealed class OnlineLearner
{
    private readonly Lock _gate = new();
    private readonly OnlineRule _rule;
    private readonly Dictionary<string, Model> _contextModels = [];
    private Model? _sharedModel;
    private OnlineProgress _progress;

    private OnlineLearner(OnlineRule rule, OnlineProgress progress) =>
        (_rule, _progress, Untrained) = (rule, progress, rule.Untrained);

    /// <summary>What has been learned so far, with the weights of every context. Later feedback does not change it.</summary>
    /// <remarks>
    /// Until the learner has met a ranker or a signal, this is <see cref="Model.Blend"/>. Each call copies the memory, if there
    /// is one.
    /// </remarks>
    public Model Model => Locked(_ => _rule.ToModel().WithMemory(Memory?.Copy()));

    /// <summary>How many impressions have had clicks or pairs that could be used.</summary>
    public long ImpressionsLearned => Locked(progress => progress.Learned);

    /// <summary>How many clicks and pairs were left out because they named an item that was not shown.</summary>
    public long FeedbackIgnored => Locked(progress => progress.Ignored);

    /// <summary><see cref="Model"/> without the memory.</summary>
    internal Model Weights => Locked(_ => _rule.ToModel());

    /// <summary>The kind of each signal that it knows, without the cost of a model for each context.</summary>
    internal IReadOnlyDictionary<string, SignalKind> Signals => Locked(_ => _rule.HasModel
        ? (_sharedModel ??= _rule.ModelFor(null)).With(_rule.Derived with { Memory = null }).Signals
        : ReadOnlyDictionary<string, SignalKind>.Empty);

    internal FeedbackMemory? Memory => _rule.Derived.Memory;

    /// <inheritdoc cref="OnlineRule.HasHeadStart"/>
    internal bool HasHeadStart => _rule.HasHeadStart;

    /// <summary>Makes the model that ranks a pool when none of its rankers has weight.</summary>
    internal Func<Pool, Model> Untrained { get; }

    /// <summary>
    /// The default learner. It fits the additive model, allows for position bias, and holds up under noisy clicks.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The model to start from is not an additive one, or has too many rankers.
    /// </exception>
    public static OnlineLearner Additive(OnlineOptions? options = null)
    {
        options ??= new();
        return new(AdditiveRule.From(options.Start, options.NewMemory()), new(options.Exploration, options.Seed));
    }

    /// <summary>
    /// The paper's learner and its click rule: a clicked item beats all that were shown above it. It does not explore.
    /// </summary>
    /// <remarks>It needs clicks to be nearly free of noise; otherwise it tends to fall below RRF.</remarks>
    /// <param name="options">β, priors, the fixed share, and what unlisted items mean.</param>
    /// <param name="start">A Hedge model whose weights take the place of the priors.</param>
    /// <exception cref="InvalidInputException">The model to start from is not Hedge's, or has too many rankers.</exception>
    public static OnlineLearner Hedge(HedgeOptions? options = null, Model? start = null) =>
        new(HedgeRule.From(options ?? new(), start), new(Exploration: 0, Seed: 0));

    /// <summary>Resumes a learner that <see cref="ToJson"/> saved. It goes on exactly as the saved one would have.</summary>
    /// <exception cref="InvalidInputException">The text is not a saved learner, or is one of a newer format.</exception>
    public static OnlineLearner FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        (OnlineRule rule, OnlineProgress progress) = OnlineJson.Read(json);
        return new(rule, progress);
    }

    /// <summary>The learner's whole state, as versioned JSON. To save only what ranks, use <see cref="Model"/>.</summary>
    public string ToJson() => Locked(progress => OnlineJson.Write(_rule, progress));

    /// <summary>Fuses the rankings of one query into the hits to show.</summary>
    /// <param name="query">The rankings, and the context label if there is one.</param>
    /// <param name="top">How many hits will be shown, up to 1,000.</param>
    /// <param name="explore">False to get the model's own order this time.</param>
    /// <exception cref="InvalidInputException">A ranking or the label is not valid, or a limit is passed.</exception>
    public Impression<T> Rank<T>(Query<T> query, int top = 10, bool explore = true)
    {
        using var builder = new PageBuilder<T>(query, top, PlanFor(query.Context, explore));
        OnlineProgress progress = CountRanked();
        return builder.Build(progress.Seed, progress.Ranked).Impression;
    }

    /// <summary>Does what <see cref="Rank{T}(Query{T}, int, bool)"/> does, given a query's rankings and its label.</summary>
    [OverloadResolutionPriority(1)]
    public Impression<T> Rank<T>(ReadOnlySpan<Ranking<T>> rankings, int top = 10, string? context = null, bool explore = true)
    {
        using var scratch = new ScratchQuery<T>(rankings, context);
        return Rank(scratch.Query, top, explore);
    }

    /// <summary>Learns from the clicks on an impression. Call it once, when they are all in.</summary>
    /// <param name="impression">What was shown.</param>
    /// <param name="clicked">The ids of the clicked items. There may be none.</param>
    /// <returns>How many of them were left out because they were not shown.</returns>
    /// <exception cref="InvalidInputException">
    /// It would pass the limit on rankers or on labels, or a ranker's name is not valid. Nothing is learned then.
    /// </exception>
    public int Learn(Impression impression, IEnumerable<string> clicked)
    {
        ArgumentNullException.ThrowIfNull(impression);
        ArgumentNullException.ThrowIfNull(clicked);
        (double[] values, int ignored) = (new double[impression.Ids.Count], 0);
        foreach (string id in clicked)
        {
            if (impression.PlaceOf(id) is >= 0 and int place)
            {
                values[place] = 1;
            }
            else
            {
                ignored++;
            }
        }

        Apply(impression, new(values, []), ignored);
        return ignored;
    }

    /// <summary>Learns from clicks, carts and purchases on an impression, each weighing as much as its value.</summary>
    /// <param name="impression">What was shown.</param>
    /// <param name="events">
    /// An item's id, and a value of 0 or more in any unit; a click is 1. The values of one item add up.
    /// </param>
    /// <param name="isLate">True for events that come after the impression has been learned from. Give each only once.</param>
    /// <returns>How many of them were left out because their item was not shown.</returns>
    /// <exception cref="InvalidInputException">
    /// A value is not from 0 to 10⁹, it would pass a limit, or a ranker's name is not valid. Nothing is learned then.
    /// </exception>
    public int LearnValues(Impression impression, IEnumerable<(string Id, double Value)> events, bool isLate = false)
    {
        ArgumentNullException.ThrowIfNull(impression);
        ArgumentNullException.ThrowIfNull(events);
        (double[] values, int ignored) = (new double[impression.Ids.Count], 0);
        foreach ((string id, double value) in events)
        {
            Reaction.CheckValue($"An event on {id}", value);
            if (impression.PlaceOf(id) is >= 0 and int place)
            {
                values[place] += value;
            }
            else
            {
                ignored++;
            }
        }

        Apply(impression, new(values, []) { IsLate = isLate }, ignored);
        return ignored;
    }

    /// <summary>
    /// Drops all that the memory holds of a user. Their part in the items' counts and in the weights has no name, and stays.
    /// </summary>
    /// <param name="user">The id that was given as <see cref="Query{T}.User"/>.</param>
    /// <returns>Whether it held anything.</returns>
    public bool Forget(string user)
    {
        ArgumentNullException.ThrowIfNull(user);
        return Memory?.Forget(Memory.KeysOf(new(Text: null, user)).User) == true;
    }

    /// <summary>Learns from explicit preferences among the items of an impression. They may form cycles.</summary>
    /// <param name="impression">What was shown.</param>
    /// <param name="pairs">"This over that", by id.</param>
    /// <returns>How many of them were left out because they did not name two items that were shown.</returns>
    /// <exception cref="InvalidInputException">
    /// It would pass the limit on rankers or on labels, or a ranker's name is not valid. Nothing is learned then.
    /// </exception>
    public int LearnPairs(Impression impression, IEnumerable<(string Winner, string Loser)> pairs)
    {
        ArgumentNullException.ThrowIfNull(impression);
        ArgumentNullException.ThrowIfNull(pairs);
        Pair[] given = [.. pairs.Select(pair => new Pair(impression.PlaceOf(pair.Winner), impression.PlaceOf(pair.Loser)))];
        Pair[] usable = Array.FindAll(given, pair => pair is { Winner: >= 0, Loser: >= 0 } && pair.Winner != pair.Loser);
        Apply(impression, new([], usable), given.Length - usable.Length);
        return given.Length - usable.Length;
    }

    /// <summary>The items to show of a pool that is filled already, as in a simulation.</summary>
    internal int[] Show(Pool pool, int top)
    {
        ServingPlan plan = PlanFor(context: null, explore: true);
        OnlineProgress progress = CountRanked();
        var exploration = new Exploration(plan.Exploration, new(progress.Seed, progress.Ranked));
        pool = plan.Main.Derived.AddTo(pool);
        using var scored = new ScoredPool(plan.Main.For(pool, context: null), pool, Math.Min(top, pool.Count), exploration, pool);
        return scored.Items.ToArray();
    }

    /// <summary>Learns from feedback that is given by place.</summary>
    internal void Apply(Impression impression, Reaction reaction, int ignored = 0)
    {
        lock (_gate)
        {
            bool teaches = _rule.Learn(impression, reaction) && !reaction.IsLate;
            _progress = _progress with { Learned = _progress.Learned + (teaches ? 1 : 0), Ignored = _progress.Ignored + ignored };
            _sharedModel = null;
            _contextModels.Clear();
        }
    }

    /// <summary>The impression less the new rankers, and the new label, for which no room can be made.</summary>
    /// <param name="impression">What was shown.</param>
    /// <param name="fits">Whether there is room for so many rankers and labels.</param>
    /// <param name="keys">The query and the user under which it is to be remembered.</param>
    internal Impression Within(Impression impression, Func<int, int, bool> fits, MemoryKeys keys = default)
    {
        lock (_gate)
        {
            int wanted = _rule.Roster.Count + impression.Columns.Count(column => _rule.Roster.NumberOf(column.Ranker) < 0);
            int newLabels = impression.Context is { } given && !_rule.Contexts.Contains(given) ? 1 : 0;
            _rule.DropUnusedLabelsUntil(count => fits(wanted, count + newLabels) || !fits(wanted, 0));
            (int rankers, int labels) = (_rule.Roster.Count, _rule.Contexts.Count);
            List<ShownColumn> columns = [];
            foreach (ShownColumn column in impression.Columns)
            {
                bool isNew = _rule.Roster.NumberOf(column.Ranker) < 0;
                if (!isNew || fits(rankers + 1, labels))
                {
                    columns.Add(column);
                    rankers += isNew ? 1 : 0;
                }
            }

            bool labelFits = impression.Context is { } label && (_rule.Contexts.Contains(label) || fits(rankers, labels + 1));
            return new([.. impression.Ids], labelFits ? impression.Context : null, [.. columns])
            {
                Signals = impression.Signals,
                Keys = keys,
                HasStandIns = impression.HasStandIns,
            };
        }
    }

    private ServingPlan PlanFor(string? context, bool explore)
    {
        lock (_gate)
        {
            Model? model = context is not null && _rule.Contexts.Contains(context)
                ? _contextModels.GetValueOrDefault(context) ?? (_contextModels[context] = _rule.ModelFor(context))
                : _rule.HasModel ? _sharedModel ??= _rule.ModelFor(null) : null;
            double strength = Exploration.After(_progress.Learned, HasHeadStart, explore ? _progress.Exploration : 0);
            return new(Main: new(model, Untrained) { Derived = _rule.Derived }) { Exploration = strength };
        }
    }

    private OnlineProgress CountRanked()
    {
        lock (_gate)
        {
            return _progress = _progress with { Ranked = _progress.Ranked + 1 };
        }
    }

    private T Locked<T>(Func<OnlineProgress, T> read)
    {
        lock (_gate)
        {
            return read(_progress);
        }
    }
}
