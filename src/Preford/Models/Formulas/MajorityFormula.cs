using System.Numerics;
using System.Numerics.Tensors;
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
            using var vote = new WeightedVote(pool, votes, Unlisted.Last);
            Score(new Majority(vote, voters), pool.TieBreak, sums);
        }
    }

    /// <remarks>A ranker's part is in proportion to the votes that it cast for the item, a tie counting half.</remarks>
    public sealed override double[][] Parts(Pool pool, int[] items)
    {
        using var vote = new WeightedVote(pool, VotesOf(pool), Unlisted.Last);
        return [.. Enumerable.Range(0, pool.ColumnCount).Select(column => vote.MeanPreferences(column, items))];
    }

    protected abstract void Score(Majority majority, Comparison<int> tieBreak, Span<double> scores);

    private double[] VotesOf(Pool pool) =>
    [
        .. Enumerable.Range(0, pool.ColumnCount)
            .Select(column => pool.ColumnAt(column).Count > 0 ? Weights.Of(pool.RankerAt(column)) : 0),
    ];
}

/// <summary>The outcome of a vote on each pair: a margin of 1 for the winner however narrow the win, and 0 for a tie.</summary>
internal sealed class Majority(WeightedVote vote, int voters) : IPreference
{
    // A vote rounds each weight to a multiple of 2⁻³⁰, which must not decide a tie such as 1 + 2 against 3.
    private readonly double _rounding = (double)voters / (1 << 30);

    public int Count => vote.Count;

    public double Margin(int u, int v) => vote.Margin(u, v) is var margin && Math.Abs(margin) > _rounding ? Math.Sign(margin) : 0;

    public void WritePotentials(Span<double> potentials)
    {
        potentials.Clear();
        for (int item = 0; item < Count; item++)
        {
            AddMarginsOver(item, potentials);
        }

        TensorPrimitives.Negate(potentials, potentials);
    }

    public void AddMarginsOver(int item, Span<double> potentials)
    {
        using var margins = new Scratch<double>(Count);
        margins.Span.Clear();
        vote.AddMarginsOver(item, margins.Span);
        Vector<double> rounding = new(_rounding), one = Vector<double>.One;
        for (int other = 0; other < potentials.Length; other += Vector<double>.Count)
        {
            Vector<double> margin = PartialVector.Load<double>(margins.Span, other);
            Vector<double> outcome =
                (Vector.GreaterThan<double>(margin, rounding) & one) - (Vector.LessThan<double>(margin, -rounding) & one);
            PartialVector.Store(PartialVector.Load<double>(potentials, other) + outcome, potentials, other);
        }
    }
}
