namespace Preford.Tests.Support;

/// <summary>The additive model's features, straight from their definitions.</summary>
internal static class PlainFeatures
{
    /// <summary>Min-max, spread, scale and the three reciprocal ranks; all 0 for an unlisted item.</summary>
    public static Func<string, double[]> Of(PlainRanking ranking, double meanRange)
    {
        var places = ranking.Places().ToDictionary(place => place.Id);
        double[] scores = [.. places.Values.Select(place => place.Score).DefaultIfEmpty()];
        double min = scores.Min(), range = scores.Max() - min, mean = scores.Average(MinMax);
        double deviation = Math.Sqrt(scores.Average(score => Math.Pow(MinMax(score) - mean, 2)));
        return id => places.TryGetValue(id, out var place) ? At(place.Score, place.Rank) : new double[6];

        double MinMax(double score) => range == 0 ? 1 : (score - min) / range;

        double[] At(double score, double rank) =>
        [
            MinMax(score),
            range == 0 ? 1 : MinMax(score) / (4 * deviation),
            Math.Min((score - min) / meanRange, 3),
            2 / (1 + rank),
            11 / (10 + rank),
            61 / (60 + rank),
        ];
    }

    public static double Dot(IEnumerable<double> left, IEnumerable<double> right) => left.Zip(right, (a, b) => a * b).Sum();
}
