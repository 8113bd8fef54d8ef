using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>
/// One query to learn from: its rankings, and feedback on their items. It keeps only ids and scores, not the hits.
/// </summary>
public sealed class Example
{
    internal Example(Pool pool, IFeedback feedback) => (Pool, Feedback) = (pool, feedback);

    internal Pool Pool { get; }

    internal IFeedback Feedback { get; }

    /// <summary>A query with relevance judgments.</summary>
    /// <param name="rankings">One for each ranker.</param>
    /// <param name="grades">Grades by item id; higher is more relevant. An item without one has grade 0.</param>
    /// <exception cref="InvalidInputException">A ranking or a grade is not valid.</exception>
    public static Example Judged<T>(ReadOnlySpan<Ranking<T>> rankings, IReadOnlyDictionary<string, double> grades)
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

        Pool pool = RankingPool.Fill(new(), rankings);
        return new(pool, new GradedFeedback(new(pool, grades)));
    }
}
