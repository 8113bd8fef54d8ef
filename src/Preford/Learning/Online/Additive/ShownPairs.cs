using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>The weighted pairs that the additive learner takes from one impression. Their total weight is bounded.</summary>
internal static class ShownPairs
{
    private const int Page = 10;

    // Five clicks among ten hits weigh this much, and nothing may weigh more.
    private const double MostWeight = 5;

    /// <summary>Each clicked item beats each unclicked one, down to the end of the ten that hold the last click.</summary>
    /// <remarks>
    /// Stopping just past the last click would make the pairs depend on where it fell, which is a bias of its own.
    /// </remarks>
    public static Pair[] OfClicks(ReadOnlySpan<bool> clicked)
    {
        clicked = clicked[..Math.Min(clicked.Length, (clicked.LastIndexOf(true) / Page + 1) * Page)];
        int clicks = clicked.Count(true), filled = 0;
        var pairs = new Pair[clicks * (clicked.Length - clicks)];

        // The pairs of one click are far from independent, so together they count for about two.
        double weight = Math.Min(2.0 / clicked.Length, MostWeight / pairs.Length);
        for (int winner = 0; winner < clicked.Length; winner++)
        {
            for (int loser = 0; clicked[winner] && loser < clicked.Length; loser++)
            {
                if (!clicked[loser])
                {
                    pairs[filled++] = new(winner, loser, weight);
                }
            }
        }

        return pairs;
    }

    public static Pair[] OfGiven(Pair[] pairs)
    {
        double scale = Math.Min(1, MostWeight / pairs.Sum(pair => pair.Weight));
        return Array.ConvertAll(pairs, pair => pair with { Weight = pair.Weight * scale });
    }
}
