namespace Preford.Evaluation;

/// <summary>The mean of a value that is predicted for all N queries, and known for a random n of them.</summary>
/// <remarks>
/// Prediction-powered inference with a tuned weight (PPI++): λ · mean(f) over all, plus mean(y − λf) over the sample. λ is the
/// slope of y on f, kept from 0 to 1, so useless predictions leave the sample's own mean. The sample is among the N, so the
/// variance is var(y) ÷ N + var(y − λf) · (1 ÷ n − 1 ÷ N).
/// </remarks>
internal static class PredictionPoweredMean
{
    /// <param name="predicted">The prediction f for each query.</param>
    /// <param name="sample">The numbers of three or more of the queries.</param>
    /// <param name="known">The true value y for each of those.</param>
    public static PairedDifference Of(double[] predicted, int[] sample, double[] known)
    {
        int n = sample.Length;
        double[] own = Array.ConvertAll(sample, query => predicted[query]);
        double spread = Covariance(own, own);
        double weight = spread > PairedDifference.Rounding ? Math.Clamp(Covariance(own, known) / spread, 0, 1) : 0;
        double[] residuals = [.. known.Zip(own, (y, f) => y - weight * f)];
        double mean = weight * predicted.Average() + residuals.Average();

        // The fitted weight takes a degree of freedom from the residuals.
        double unexplained = Covariance(residuals, residuals) * (weight > 0 ? (n - 1.0) / (n - 2) : 1);
        double variance = Covariance(known, known) / predicted.Length + unexplained * (1.0 / n - 1.0 / predicted.Length);
        double halfWidth = StudentT.CriticalValue(PairedDifference.Confidence, n - 1) * Math.Sqrt(variance);
        return new(mean, mean - halfWidth, mean + halfWidth, known.Count(y => y > 0), known.Count(y => y < 0));
    }

    private static double Covariance(double[] first, double[] second)
    {
        (double one, double other) = (first.Average(), second.Average());
        return first.Zip(second, (a, b) => (a - one) * (b - other)).Sum() / (first.Length - 1);
    }
}
