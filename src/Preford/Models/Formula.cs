using Preford.Rankings;

namespace Preford.Models;

/// <summary>Scores each item of a pool, so that a sort gives the order.</summary>
/// <remarks>Neither a score nor a tie depends on the order or the names of the rankers.</remarks>
internal abstract class Formula
{
    /// <summary>Writes each item's sum, which is 0 or more.</summary>
    public abstract void Score(Pool pool, Span<double> sums);

    /// <summary>For each column, a number ≥ 0 for each of the items, in proportion to that ranker's part in its sum.</summary>
    public abstract double[][] Parts(Pool pool, int[] items);

    /// <summary>Maps a sum into [0, 1], keeping its order.</summary>
    public virtual double ToUnit(double sum) => Math.Min(sum, 1);
}
