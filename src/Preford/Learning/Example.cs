using System.Runtime.CompilerServices;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>
/// One query to learn from: its rankings, and feedback on their items. It keeps only ids and scores, not the hits.
/// </summary>
public sealed class Example
{
    internal Example(Pool pool, IFeedback feedback, string? context = null)
    {
        ContextLabels.Check(context);
        (Pool, Feedback, Context) = (pool, feedback, context);
    }

    internal Pool Pool { get; }

    internal IFeedback Feedback { get; }

    internal string? Context { get; }

    /// <summary>Feedback of other kinds, which is learned from and held out with this example, and is not measured.</summary>
    internal Example[] Companions { get; init; } = [];

    /// <summary>A query with relevance judgments.</summary>
    /// <param name="query">The rankings, and the context label if there is one.</param>
    /// <param name="grades">Grades by item id; higher is more relevant. An item without one has grade 0.</param>
    /// <exception cref="InvalidInputException">A ranking, a grade or the label is not valid.</exception>
    public static Example Judged<T>(Query<T> query, IReadOnlyDictionary<string, double> grades)
    {
        ArgumentNullException.ThrowIfNull(grades);
        foreach ((string id, double grade) in grades)
        {
            if (!(Math.Abs(grade) <= Limits.Magnitude))
            {
                throw new InvalidInputException(
                    Invariant($"The grade of {id} is {grade}. Give it a number within ±{Limits.Magnitude:0e0}."));
            }
        }

        Pool pool = RankingPool.Fill(new(), query);
        return new(pool, new GradedFeedback(new(pool, grades)), query.Context);
    }

    /// <summary>A query with relevance judgments, given as its rankings and its context label.</summary>
    /// <exception cref="InvalidInputException">A ranking, a grade or the label is not valid.</exception>
    [OverloadResolutionPriority(1)]
    public static Example Judged<T>(
        ReadOnlySpan<Ranking<T>> rankings, IReadOnlyDictionary<string, double> grades, string? context = null) =>
        Judged(new Query<T>(rankings) { Context = context }, grades);

    /// <summary>A query with preferences between its items. They may repeat, and may form cycles.</summary>
    /// <param name="query">The rankings, and the context label if there is one.</param>
    /// <param name="pairs">"This over that" by item id, each with a weight of 0 or more; 1 is usual.</param>
    /// <exception cref="InvalidInputException">
    /// A ranking, a weight or the label is not valid, or a pair does not name two items of the rankings.
    /// </exception>
    public static Example Compared<T>(Query<T> query, IEnumerable<(string Winner, string Loser, double Weight)> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        Pool pool = RankingPool.Fill(new(), query);
        var given = pairs.ToArray();
        foreach ((string winner, string loser, double weight) in given)
        {
            if (weight is not (>= 0 and <= Limits.Magnitude))
            {
                throw new InvalidInputException(Invariant(
                    $"The weight of {winner} over {loser} is {weight}. Give it a number from 0 to {Limits.Magnitude:0e0}."));
            }

            if (winner is null || loser is null || winner == loser || pool.Find(winner) < 0 || pool.Find(loser) < 0)
            {
                throw new InvalidInputException($"{winner} over {loser} does not name two items of the rankings. Leave it out.");
            }
        }

        return new(pool, PairFeedback.Of(pool, given), query.Context);
    }

    /// <summary>A query with preferences between its items, given as its rankings and its context label.</summary>
    /// <exception cref="InvalidInputException">A ranking, a pair or the label is not valid.</exception>
    [OverloadResolutionPriority(1)]
    public static Example Compared<T>(
        ReadOnlySpan<Ranking<T>> rankings,
        IEnumerable<(string Winner, string Loser, double Weight)> pairs,
        string? context = null) => Compared(new Query<T>(rankings) { Context = context }, pairs);

    /// <summary>This example and its companions, each changed in the same way.</summary>
    internal Example Changed(Func<Example, (Pool Pool, IFeedback Feedback)> change)
    {
        (Pool pool, IFeedback feedback) = change(this);
        return new(pool, feedback, Context) { Companions = Array.ConvertAll(Companions, companion => companion.Changed(change)) };
    }
}
