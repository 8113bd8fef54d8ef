using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>The weighted pairs that the additive learner takes from one impression. Their total weight is bounded.</summary>
internal static class ShownPairs
{
    private const int Page = 10;

    // Five clicks among ten hits weigh this much, and no clicks may weigh more.
    private const double MostWeight = 5;

    /// <summary>Each item beats each one of less gain, down to the end of the ten that hold the last click.</summary>
    /// <remarks>
    /// A pair weighs as the difference of the gains. Stopping just past the last click would make the pairs depend on where it
    /// fell, which is a bias of its own.
    /// </remarks>
    public static Pair[] OfGains(ReadOnlySpan<double> gains)
    {
        gains = gains[..Math.Min(gains.Length, (gains.LastIndexOfAnyExcept(0) / Page + 1) * Page)];
        List<Pair> pairs = new(gains.Length);
        for (int winner = 0; winner < gains.Length; winner++)
        {
            for (int loser = 0; gains[winner] > 0 && loser < gains.Length; loser++)
            {
                if (gains[loser] < gains[winner])
                {
                    pairs.Add(new(winner, loser, gains[winner] - gains[loser]));
                }
            }
        }

        // The pairs of one click are far from independent, so together they count for about two.
        return Scaled([.. pairs], Math.Min(2.0 / gains.Length, MostWeight / pairs.Count));
    }

    public static Pair[] OfGiven(Pair[] pairs) => Scaled([.. pairs], Math.Min(1, MostWeight / pairs.Sum(pair => pair.Weight)));

    private static Pair[] Scaled(Pair[] pairs, double scale)
    {
        foreach (ref Pair pair in pairs.AsSpan())
        {
            pair = pair with { Weight = pair.Weight * scale };
        }

        return pairs;
    }
}
