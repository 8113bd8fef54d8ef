using Preford.Evaluation;

namespace Preford.Reproduction.ManualSearch;

/// <summary>A paired difference whose interval allows for queries of one cluster being alike.</summary>
internal static class ClusteredDifference
{
    /// <summary>Var = G ÷ (G − 1) · Σ over the G clusters of (Σ (d − mean))² ÷ n², with G − 1 degrees of freedom.</summary>
    public static PairedDifference Of(IReadOnlyList<double> system, IReadOnlyList<double> baseline, IReadOnlyList<int> clusters)
    {
        var plain = PairedDifference.Of(system, baseline);
        double[] residuals =
        [
            .. clusters.Index().GroupBy(query => query.Item, query => system[query.Index] - baseline[query.Index] - plain.Mean)
                .Select(cluster => cluster.Sum()),
        ];
        int count = residuals.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2, nameof(clusters));
        double standardError = Math.Sqrt(residuals.Sum(sum => sum * sum) * count / (count - 1)) / system.Count;
        double reach = StudentT.CriticalValue(PairedDifference.Confidence, count - 1) * standardError;
        return plain with { Low = plain.Mean - reach, High = plain.Mean + reach };
    }
}
