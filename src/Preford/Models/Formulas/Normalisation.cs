using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Puts the scores of different rankers on one scale. Any finite scores give finite values that never rise.</summary>
/// <param name="Name">The name in model files and flags.</param>
/// <param name="Write">Writes the value of each place in a column that is not empty, given the size of its pool.</param>
internal sealed record Normalisation(string Name, Action<Column, int, Span<double>> Write)
{
    /// <summary>(s − min) ÷ (max − min), or 1 in a constant list (Lee, 1997).</summary>
    public static Normalisation MinMax { get; } =
        new("min-max", (column, _, values) => Features.MinMax.Write(column.Scores, values));

    /// <summary>s ÷ max (Fox and Shaw, 1994).</summary>
    public static Normalisation Max { get; } = new("max", WriteOverMax);

    /// <summary>(s − min) ÷ Σ (s − min), or equal parts of 1 in a constant list (Montague and Aslam, 2001).</summary>
    public static Normalisation Sum { get; } = new("sum", (column, _, values) =>
    {
        Features.MinMax.Write(column.Scores, values);
        TensorPrimitives.Divide(values, Sums.InOrder(values), values);
    });

    /// <summary>(s − mean) ÷ the standard deviation, or 0 in a constant list (Montague and Aslam, 2001).</summary>
    public static Normalisation ZScore { get; } =
        new("z-score", (column, _, values) => Standardise(column.Scores, column.Count, values)) { Aliases = ["zmuv"] };

    /// <summary>1 − (rank − 1) ÷ the length of the list (Lee, 1997).</summary>
    public static Normalisation Rank { get; } = new("rank", (column, _, values) => WriteLinear(column, column.Count, values));

    /// <summary>1 − (rank − 1) ÷ the items in the pool (Renda and Straccia, 2003). Unlisted items share what is left.</summary>
    public static Normalisation Borda { get; } =
        new("borda", WriteLinear) { OfUnlisted = (length, poolCount) => (poolCount - length + 1.0) / (2 * poolCount) };

    /// <summary>Qdrant's distribution-based normalisation: mean − 3σ goes to 0, and mean + 3σ to 1 (Mazzeschi, 2023).</summary>
    /// <remarks>As in Qdrant, σ is the sample's, scores further out are not clipped, and a constant list gets ½.</remarks>
    public static Normalisation Distribution { get; } = new("dbsf", (column, _, values) =>
    {
        Standardise(column.Scores, degreesOfFreedom: column.Count - 1, values);
        foreach (ref double value in values)
        {
            value = 0.5 + value / 6;
        }
    });

    public static IReadOnlyList<Normalisation> All { get; } = [MinMax, Max, Sum, ZScore, Rank, Borda, Distribution];

    /// <summary>The value of the items that a list leaves out, if they have one, given its length and the pool's.</summary>
    public Func<int, int, double?> OfUnlisted { get; private init; } = (_, _) => null;

    private string[] Aliases { get; init; } = [];

    public static Normalisation Named(string name) =>
        Names.Find(All, name, "normalisation", norm => [norm.Name, .. norm.Aliases]);

    /// <remarks>Dividing by a maximum of 0 or less means nothing, so such a list, as one of distances is, gets min-max.</remarks>
    private static void WriteOverMax(Column column, int _, Span<double> values)
    {
        if (column.Scores[0] <= 0)
        {
            Features.MinMax.Write(column.Scores, values);
            return;
        }

        // The floor keeps the quotient finite, and the other rankers' values apart beside it.
        TensorPrimitives.Divide(column.Scores, column.Scores[0], values);
        TensorPrimitives.Max(values, -1e6, values);
    }

    /// <summary>Writes (s − mean) ÷ σ, or 0 throughout if σ is 0. It starts from min-max, where nothing can overflow.</summary>
    private static void Standardise(ReadOnlySpan<double> scores, int degreesOfFreedom, Span<double> values)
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
    private static void WriteLinear(Column column, int places, Span<double> values)
    {
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = (places - column.Ranks[place] + 1.0) / places;
        }
    }
}
