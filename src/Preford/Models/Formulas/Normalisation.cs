using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Puts the scores of different rankers on one scale. Any finite scores give finite values that never rise.</summary>
internal abstract class Normalisation(string name, params string[] aliases)
{
    public static Normalisation MinMax { get; } = new MinMaxNorm();

    public static Normalisation Max { get; } = new MaxNorm();

    public static Normalisation Sum { get; } = new SumNorm();

    public static Normalisation ZScore { get; } = new ZScoreNorm();

    public static Normalisation Rank { get; } = new RankNorm();

    public static Normalisation Borda { get; } = new BordaNorm();

    public static Normalisation Distribution { get; } = new DistributionNorm();

    public static IReadOnlyList<Normalisation> All { get; } = [MinMax, Max, Sum, ZScore, Rank, Borda, Distribution];

    /// <summary>The name in model files and flags.</summary>
    public string Name => name;

    private string[] AllNames => [Name, .. aliases];

    public static Normalisation Named(string name) => Names.Find(All, name, "normalisation", norm => norm.AllNames);

    /// <summary>Writes the value of each place in a column that is not empty.</summary>
    public abstract void Write(Column column, int poolCount, Span<double> values);

    /// <summary>The value of the items that a list of this length leaves out, if they have one.</summary>
    public virtual double? OfUnlisted(int length, int poolCount) => null;

    /// <summary>Writes (s − mean) ÷ σ, or 0 throughout if σ is 0. It starts from min-max, where nothing can overflow.</summary>
    protected static void Standardise(ReadOnlySpan<double> scores, int degreesOfFreedom, Span<double> values)
    {
        Features.MinMax.Write(scores, values);
        double mean = Sums.InOrder(values) / values.Length, squares = 0;
        foreach (ref double value in values)
        {
            value -= mean;
            squares += value * value;
        }

        double deviation = squares > 0 ? Math.Sqrt(squares / degreesOfFreedom) : 1;
        foreach (ref double value in values)
        {
            value /= deviation;
        }
    }

    /// <summary>Writes 1 − (rank − 1) ÷ places.</summary>
    protected static void WriteLinear(ReadOnlySpan<int> ranks, int places, Span<double> values)
    {
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = (places - ranks[place] + 1.0) / places;
        }
    }
}

/// <summary>(s − min) ÷ (max − min), or 1 in a constant list (Lee, 1997).</summary>
internal sealed class MinMaxNorm() : Normalisation("min-max")
{
    public override void Write(Column column, int poolCount, Span<double> values) => Features.MinMax.Write(column.Scores, values);
}

/// <summary>s ÷ max (Fox and Shaw, 1994).</summary>
/// <remarks>Dividing by a maximum of 0 or less means nothing, so such a list, as one of distances is, gets min-max.</remarks>
internal sealed class MaxNorm() : Normalisation("max")
{
    // Keeps the quotient finite, and the other rankers' values apart beside it.
    private const double Lowest = -1e6;

    public override void Write(Column column, int poolCount, Span<double> values)
    {
        if (column.Scores[0] <= 0)
        {
            Features.MinMax.Write(column.Scores, values);
            return;
        }

        for (int place = 0; place < values.Length; place++)
        {
            values[place] = Math.Max(column.Scores[place] / column.Scores[0], Lowest);
        }
    }
}

/// <summary>(s − min) ÷ Σ (s − min), or equal parts of 1 in a constant list (Montague and Aslam, 2001).</summary>
internal sealed class SumNorm() : Normalisation("sum")
{
    public override void Write(Column column, int poolCount, Span<double> values)
    {
        Features.MinMax.Write(column.Scores, values);
        TensorPrimitives.Divide(values, Sums.InOrder(values), values);
    }
}

/// <summary>(s − mean) ÷ the standard deviation, or 0 in a constant list (Montague and Aslam, 2001).</summary>
internal sealed class ZScoreNorm() : Normalisation("z-score", "zmuv")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        Standardise(column.Scores, degreesOfFreedom: column.Count, values);
}

/// <summary>1 − (rank − 1) ÷ the length of the list (Lee, 1997).</summary>
internal sealed class RankNorm() : Normalisation("rank")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        WriteLinear(column.Ranks, column.Count, values);
}

/// <summary>1 − (rank − 1) ÷ the items in the pool (Renda and Straccia, 2003).</summary>
internal sealed class BordaNorm() : Normalisation("borda")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        WriteLinear(column.Ranks, poolCount, values);

    /// <summary>The mean of the values that the list leaves over.</summary>
    public override double? OfUnlisted(int length, int poolCount) => (poolCount - length + 1.0) / (2 * poolCount);
}

/// <summary>Qdrant's distribution-based normalisation: mean − 3σ goes to 0, and mean + 3σ to 1 (Mazzeschi, 2023).</summary>
/// <remarks>As in Qdrant, σ is the sample's, scores further out are not clipped, and a constant list gets ½.</remarks>
internal sealed class DistributionNorm() : Normalisation("dbsf")
{
    public override void Write(Column column, int poolCount, Span<double> values)
    {
        Standardise(column.Scores, degreesOfFreedom: column.Count - 1, values);
        foreach (ref double value in values)
        {
            value = 0.5 + value / 6;
        }
    }
}
