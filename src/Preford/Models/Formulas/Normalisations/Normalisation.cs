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
