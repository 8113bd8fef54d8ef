using System.Runtime.CompilerServices;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Experiments;

/// <summary>
/// Compares two models on live traffic by team-draft interleaving: it shows one list with hits from both, and counts whose are
/// clicked. It is safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var interleaving = new Interleaving(challenger: learner.Model, incumbent: Model.Rrf());
/// var draft = interleaving.Rank([Ranking.Scored("bm25", keywordHits, h => h.Id, h => h.Score), …], top: 10);
/// interleaving.Credit(draft, clicked: ["doc-17"]);
/// bool isProven = interleaving.Counts.Verdict == Team.Challenger;
/// </code>
/// </example>
public sealed class Interleaving
{
    private readonly Lock _gate = new();
    private readonly ServingPlan _plan;
    private readonly int _seed;
    private InterleavingCounts _counts;
    private long _drafted;

    /// <summary>Starts a comparison, or resumes one.</summary>
    /// <param name="challenger">The model that is on trial.</param>
    /// <param name="incumbent">The model that it would replace.</param>
    /// <param name="counts">The counts so far of these same two models, if any.</param>
    /// <param name="seed">The seed of the coins. Give each server its own, if their counts will be added up.</param>
    public Interleaving(Model challenger, Model incumbent, InterleavingCounts? counts = null, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(challenger);
        ArgumentNullException.ThrowIfNull(incumbent);
        _plan = new(Main: new(challenger)) { Incumbent = new(incumbent) };
        (_counts, _seed) = (counts ?? new(), seed);
        _drafted = _counts.Wins + _counts.Losses + _counts.Ties;
    }

    /// <summary>The wins, losses and ties so far, with the interval and the verdict.</summary>
    public InterleavingCounts Counts => Volatile.Read(ref _counts);

    /// <summary>Ranks one query with both models, and merges their orders into the hits to show.</summary>
    /// <param name="query">The rankings, and a context label for models that have learned it.</param>
    /// <param name="top">How many hits will be shown, up to 1,000.</param>
    /// <exception cref="InvalidInputException">
    /// A ranking or the label is not valid, a model knows none of the rankers, or a limit is passed.
    /// </exception>
    public Draft<T> Rank<T>(Query<T> query, int top = 10)
    {
        using var builder = new PageBuilder<T>(query, top, _plan);
        Page<T> page = builder.Build(_seed, round: Interlocked.Increment(ref _drafted));
        return new(page.Impression, page.Teams!);
    }

    /// <summary>Does what <see cref="Rank{T}(Query{T}, int)"/> does, given a query's rankings and its context label.</summary>
    [OverloadResolutionPriority(1)]
    public Draft<T> Rank<T>(ReadOnlySpan<Ranking<T>> rankings, int top = 10, string? context = null) =>
        Rank(new Query<T>(rankings) { Context = context }, top);

    /// <summary>Counts a draft as a win, a loss or a tie. Call it once, when the clicks are all in.</summary>
    /// <param name="draft">What was shown.</param>
    /// <param name="clicked">The ids of the clicked items. There may be none, and an item counts once.</param>
    /// <returns>How many of them were left out because they were not shown.</returns>
    public int Credit<T>(Draft<T> draft, IEnumerable<string> clicked)
    {
        ArgumentNullException.ThrowIfNull(draft);
        ArgumentNullException.ThrowIfNull(clicked);
        int[] places = [.. clicked.Select(draft.Impression.PlaceOf)];
        Team winner = TeamDraft.Winner(draft.Teams, places.Where(place => place >= 0));
        lock (_gate)
        {
            _counts = _counts.After(winner);
        }

        return places.Count(place => place < 0);
    }
}

/// <summary>The interleaved hits of one query. Keep it until the clicks are in.</summary>
public sealed class Draft<T>
{
    internal Draft(Impression<T> impression, Team[] teams) => (Impression, Teams) = (impression, teams);

    /// <summary>The hits to show, which an <see cref="OnlineLearner"/> can learn from too.</summary>
    /// <remarks>Two models' scores do not compare, so a hit's score is 1 ÷ its position.</remarks>
    public Impression<T> Impression { get; }

    /// <summary>The team that picked each hit.</summary>
    public IReadOnlyList<Team> Teams { get; }
}

/// <summary>A side in an <see cref="Interleaving"/>.</summary>
public enum Team
{
    /// <summary>Of a hit: both orders are the same down to it. Of a verdict: the clicks do not tell the two apart yet.</summary>
    Neither,

    /// <summary>The model that is on trial.</summary>
    Challenger,

    /// <summary>The model that it would replace.</summary>
    Incumbent,
}
