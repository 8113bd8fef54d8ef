using Preford.Formats.Tables;

namespace Preford.Formats.BallotTables;

/// <summary>How well voters' numbers suit places from 1. A 0 is taken for a blank.</summary>
/// <remarks>Whatever is plainly places is still plausible with a cell emptied, so that one blank never makes ratings.</remarks>
internal sealed class PlaceFit(IEnumerable<Marks> voters, int items)
{
    private readonly Pattern[] _voters =
        [.. voters.Where(voter => voter.Cells.Count > 0).Select(voter => Pattern.Of(voter, items))];

    public Fit Fit => HasZeros && !Orders ? Fit.Unlikely : IsPlain ? Fit.Plain : IsPlausible ? Fit.Plausible : Fit.Unlikely;

    /// <summary>How strongly the numbers say that these are the voters: 0 to 2 as the fit, 3 for places without ties.</summary>
    /// <remarks>Numbers from 0 may be places or points, but either way they are these voters'.</remarks>
    public int Strength => !Orders ? 0
        : Fit == Fit.Plain && !HasTies ? 3
        : CountsFromZero && !HasTies && (HasFewGaps || HasExcusedGaps) ? 2
        : (int)Fit;

    public bool HasZeros => _voters.Any(voter => voter.Zeros > 0);

    public bool HasGaps => Gaps > 0;

    /// <summary>Whether each voter has one 0, as in places from 0 and in Borda's points. One may have a blank instead.</summary>
    public bool CountsFromZero => HasZeros && _voters.All(voter => voter.Zeros == 1 || (voter.Zeros == 0 && voter.Blanks > 0))
        && _voters.Count(voter => voter.Zeros == 0) <= 1;

    private bool Orders => _voters.Any(voter => voter.Levels > 1);

    private bool HasTies => _voters.Any(voter => voter.Ties > 0);

    private bool HasScores => _voters.Any(voter => voter.Skipped > 1);

    private bool AreTiers => Most(voter => voter.AreTiers);

    private double Gaps => _voters.Sum(voter => voter.Gaps);

    private bool IsPlain =>
        !AreTiers && !CountsFromZero && !(HasTies && Most(voter => voter.Zeros > 0)) && !_voters.Any(voter => voter.LacksFirst)
        && (HasTies ? HasFewGaps : HasFewGaps || HasExcusedGaps);

    private bool HasFewGaps => !HasScores
        && (Gaps == 0
            || (Gaps == 1 && (_voters.Length > 1 || _voters[0].Skipped == 0))
            || (Most(voter => voter.Gaps == 0) && 2 * Gaps <= _voters.Length));

    // Blanks account for every gap and someone ranks all the items, or two voters in three make no slip.
    private bool HasExcusedGaps => double.IsFinite(Gaps)
        && ((_voters.All(voter => voter.Skipped == 0) && _voters.Any(voter => voter is { Blanks: 0, Levels: >= 3 }))
            || 3 * _voters.Count(voter => voter is { Gaps: 0, Levels: >= 3 }) >= 2 * _voters.Length);

    private bool IsPlausible =>
        (!HasScores && (!HasTies || Gaps <= (AreTiers ? 1 : _voters.Length / 2 + 1)))
        || 2 * _voters.Count(voter => voter.ResemblesPlaces) >= _voters.Length
        || Most(voter => voter is { Gaps: 0, Levels: > 1, AreTiers: false });

    private bool Most(Func<Pattern, bool> holds) => 2 * _voters.Count(holds) > _voters.Length;

    /// <summary>What one voter's numbers look like.</summary>
    /// <param name="Levels">The distinct numbers.</param>
    /// <param name="Ties">The numbers that repeat another.</param>
    /// <param name="Zeros">The zeros, which count nowhere else but as blanks.</param>
    /// <param name="Blanks">The items without a number.</param>
    /// <param name="Gaps">The places that are missing, or infinity if the numbers cannot be places.</param>
    /// <param name="Run">How many of the numbers go 1, 2, 3… from the smallest.</param>
    /// <param name="LacksFirst">Whether all items have a number, and none is first.</param>
    /// <param name="AreTiers">Whether many items share a few steps, as stars do.</param>
    private readonly record struct Pattern(
        int Levels, int Ties, int Zeros, int Blanks, double Gaps, int Run, bool LacksFirst, bool AreTiers)
    {
        private const int LongestScale = 10;

        /// <summary>The gaps that no blank accounts for.</summary>
        public double Skipped => Math.Max(0, Gaps - Blanks);

        /// <summary>Places but for one blank, or but for stray numbers above them, such as a total or an age.</summary>
        public bool ResemblesPlaces => (Run >= 3 && Ties == 0) || (Run >= 2 && Levels == Run + 1 && Ties == 0)
            || (Ties == 0 && Levels >= 2 && Blanks > 0 && Gaps <= 1);

        // Ties are written as in 1 2 2 3 (dense), 1 2 2 4 (skipping) or 1 2.5 2.5 4 (averaged).
        public static Pattern Of(Marks voter, int items)
        {
            double[] values = [.. voter.Cells.Select(cell => cell.Value).Where(value => value != 0)];
            Array.Sort(values);
            int blanks = items - values.Length, levels = 0, run = 0;
            double dense = 0, skipping = 0, averaged = 0;
            for (int before = 0, count; before < values.Length; before += count)
            {
                double value = values[before];
                count = values.AsSpan(before).IndexOfAnyExcept(value) is > 0 and int next ? next : values.Length - before;
                dense = Widened(dense, value - ++levels, step: 1);
                skipping = Widened(skipping, value - before - 1, step: 1);
                averaged = Widened(averaged, value - before - (count + 1) / 2.0, step: blanks > 0 ? 0.5 : 1);
                run += value == levels && run == before ? 1 : 0;
            }

            double spread = Math.Min(skipping, Math.Ceiling(averaged)), gaps = Math.Min(dense, spread);
            int ties = values.Length - levels;
            return new(levels, ties, voter.Cells.Count - values.Length, blanks, gaps, run,
                LacksFirst: gaps > 0 && blanks == 0 && values[0] >= 2,
                AreTiers: ties >= 2 && dense < spread && values[^1] <= LongestScale);
        }

        private static double Widened(double gaps, double lead, double step) =>
            lead >= gaps && lead % step == 0 ? lead : double.PositiveInfinity;
    }
}
