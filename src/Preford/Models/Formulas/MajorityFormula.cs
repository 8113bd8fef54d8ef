using Preford.Feedback;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Scores items by the rankers' weighted <see cref="Majority"/> on every pair, with unlisted items last.</summary>
internal abstract class MajorityFormula(Recipe recipe) : Formula(recipe)
{
    public sealed override void Score(Pool pool, Span<double> sums)
    {
        if (pool.Count > Limits.MajorityItems)
        {
            throw new InvalidInputException(
                Invariant($"The rankings hold {pool.Count:N0} items, and a vote on every pair takes {Limits.MajorityItems:N0}. ")
                + "Use borda, or a smaller depth.");
        }

        double[] votes = VotesOf(pool);
        sums.Clear();
        if (votes.Count(weight => weight > 0) is > 0 and int voters)
        {
            using var vote = new Vote(pool, votes, Unlisted.Last);
            Score(new Majority(vote, voters), pool.TieBreak, sums);
        }
    }

    /// <remarks>A ranker's part is in proportion to the votes that it cast for the item, a tie counting half.</remarks>
    public sealed override double[][] Parts(Pool pool, int[] items)
    {
        using var vote = new Vote(pool, VotesOf(pool), Unlisted.Last);
        return [.. Enumerable.Range(0, pool.ColumnCount).Select(column => vote.MeanPreferences(column, items))];
    }

    protected abstract void Score(Majority majority, Comparison<int> tieBreak, Span<double> scores);

    private double[] VotesOf(Pool pool) =>
    [
        .. Enumerable.Range(0, pool.ColumnCount)
            .Select(column => pool.ColumnAt(column).Count > 0 ? Weights.Of(pool.RankerAt(column)) : 0),
    ];
}
