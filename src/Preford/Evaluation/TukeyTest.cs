namespace Preford.Evaluation;

/// <summary>Tukey's honestly significant difference, on the two-way layout of systems and queries (Carterette, 2012).</summary>
/// <remarks>
/// It allows for all pairs at once, so it needs no correction. It pools the noise of all systems, and so assumes that every
/// pair's differences vary about as much.
/// </remarks>
internal sealed class TukeyTest
{
    private readonly StudentizedRange _range;
    private readonly double _standardError;

    /// <summary>Takes each of two or more systems' values on the same two or more queries.</summary>
    public TukeyTest(IReadOnlyList<double[]> systems)
    {
        int queries = systems[0].Length;
        double degrees = (systems.Count - 1.0) * (queries - 1);
        double[] queryMeans = [.. Enumerable.Range(0, queries).Select(query => systems.Average(values => values[query]))];
        _range = new(systems.Count, degrees);
        _standardError = Math.Sqrt(systems.Sum(SquaredResiduals) / degrees / queries);

        // The residuals: a system's values less its own effect and each query's.
        double SquaredResiduals(double[] values)
        {
            double effect = values.Average() - queryMeans.Average();
            return values.Zip(queryMeans, (value, mean) => Math.Pow(value - mean - effect, 2)).Sum();
        }
    }

    /// <summary>Half the width of intervals that hold for all pairs at once.</summary>
    public double HalfWidth() => _range.CriticalValue(PairedDifference.Confidence) * _standardError;

    /// <summary>The p-value of one pair's differences. If all residuals are 0, the sign test gives it.</summary>
    public double P(double[] differences) => _standardError > PairedDifference.Rounding
        ? _range.Tail(Math.Abs(differences.Average()) / _standardError)
        : SignTest.Of(differences).P;
}
