namespace Preford.Learning;

/// <summary>What Hedge charges a ranker that took no part in a round: the one loss that leaves its share as it is.</summary>
internal static class AbsentRankers
{
    /// <summary>The losses, with that one in place of each <see cref="HedgeWeights.Absent"/>.</summary>
    public static double[] Charge(ReadOnlySpan<double> losses, double[] weights, double beta)
    {
        double[] given = losses.ToArray();
        if (!Array.Exists(given, IsAbsent))
        {
            return given;
        }

        double neutral = NeutralLoss([.. weights.Zip(given).Where(ranker => ranker.First > 0 && !IsAbsent(ranker.Second))], beta);
        return Array.ConvertAll(given, loss => IsAbsent(loss) ? neutral : loss);
    }

    private static bool IsAbsent(double loss) => double.IsNaN(loss);

    /// <summary>β^loss is the weighted mean of the others' factors. At β = 0 only the least loss keeps any weight.</summary>
    private static double NeutralLoss((double Weight, double Loss)[] present, double beta)
    {
        double total = present.Sum(ranker => ranker.Weight);
        double loss = present.Length == 0 ? 0
            : beta is 0 or 1 ? present.Min(ranker => ranker.Loss)
            : Math.Log(present.Sum(ranker => ranker.Weight / total * Math.Pow(beta, ranker.Loss)), beta);
        return Math.Clamp(loss, 0, 1);
    }
}
