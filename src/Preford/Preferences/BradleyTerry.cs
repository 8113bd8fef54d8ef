namespace Preford.Preferences;

/// <summary>Bradley-Terry strengths, under which u beats v with probability π(u) ÷ (π(u) + π(v)).</summary>
/// <remarks>
/// At the maximum likelihood, each item's unexpected wins equal its unexpected losses. Every pass multiplies π by the square
/// root of their ratio: Newman's iteration (2023), at half the step so that all items can move at once. The sums are whole
/// numbers, so items whose records mirror each other stay exactly equal, whatever their numbers.
/// </remarks>
internal static class BradleyTerry
{
    /// <summary>The prior, which keeps π finite: a tie with an item of strength 1, as a share of a mean pair.</summary>
    private const double PriorShare = 0.01;

    private const int PairVisits = 20_000_000, FewestPasses = 2, MostPasses = 500;
    private const double Tolerance = 1e-10, Strongest = 1e150;

    /// <summary>Each item's ln π, to six places. A tie is half a win. On millions of pairs it is an early estimate.</summary>
    public static double[] LogStrengths(Tally tally, CancellationToken cancellation = default)
    {
        ReadOnlySpan<PairTally> pairs = tally.Pairs.Span;
        ReadOnlyMemory<PairTally>[] slices = ParallelSlices.Of(tally.Pairs);
        Standing[][] tables = Array.ConvertAll(slices, _ => Enumerable.Repeat(new Standing(1), tally.Count).ToArray());
        long games = 0;
        foreach (PairTally pair in pairs)
        {
            games += Math.Abs(pair.Wins) + Math.Abs(pair.Losses) + pair.Ties;
        }

        // All games together weigh 2⁶¹, which no sum can exceed.
        double gameWeight = Math.ScaleB(1, 61) / games, prior = PriorShare * Math.ScaleB(1, 61) / pairs.Length;
        int passes = games == 0 ? 0 : Math.Clamp(PairVisits / (pairs.Length + tally.Count), FewestPasses, MostPasses);
        for (double change = 1; passes > 0 && change > Tolerance; passes--)
        {
            Cores.For(slices.Length, slice => AddUpsets(slices[slice].Span, tables[slice], gameWeight), cancellation);
            change = Step(tables, prior);
        }

        return Array.ConvertAll(tables[0], item => Math.Round(Math.Log(item.Strength), 6));
    }

    private static void AddUpsets(ReadOnlySpan<PairTally> pairs, Span<Standing> items, double gameWeight)
    {
        foreach (ref readonly PairTally pair in pairs)
        {
            ref Standing first = ref items[pair.First], second = ref items[pair.Second];
            double weight = gameWeight / (first.Strength + second.Strength);
            long won = double.ConvertToIntegerNative<long>(
                Points(pair.Wins, pair.Losses, pair.Ties) * (second.Strength * weight));
            long lost = double.ConvertToIntegerNative<long>(
                Points(pair.Losses, pair.Wins, pair.Ties) * (first.Strength * weight));
            first.UnexpectedWins += won;
            second.UnexpectedLosses += won;
            first.UnexpectedLosses += lost;
            second.UnexpectedWins += lost;
        }
    }

    // A matrix's negative cell counts for the other side. The shifts take the maximum and minimum with 0 without a branch.
    private static double Points(long wins, long losses, long ties) =>
        0.5 * (2 * ((wins & ~(wins >> 63)) - (losses & (losses >> 63))) + ties);

    /// <summary>Moves every strength, and returns the largest relative change.</summary>
    private static double Step(Standing[][] tables, double prior)
    {
        double change = 0;
        for (int item = 0; item < tables[0].Length; item++)
        {
            long wins = 0, losses = 0;
            foreach (Standing[] table in tables)
            {
                (wins, losses) = (wins + table[item].UnexpectedWins, losses + table[item].UnexpectedLosses);
            }

            double strength = tables[0][item].Strength, tie = prior / 2 / (strength + 1);
            double factor = Math.Sqrt((wins + tie) / (losses + tie * strength));
            foreach (Standing[] table in tables)
            {
                table[item] = new(Math.Clamp(strength * factor, 1 / Strongest, Strongest));
            }

            change = Math.Max(change, Math.Abs(factor - 1));
        }

        return change;
    }

    private struct Standing(double strength)
    {
        public readonly double Strength = strength;
        public long UnexpectedWins;
        public long UnexpectedLosses;
    }
}
