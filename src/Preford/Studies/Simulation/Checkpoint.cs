namespace Preford.Studies;

/// <summary>Where a simulation stands after some impressions.</summary>
/// <param name="Impressions">How many each fold's learner has seen.</param>
/// <param name="HeldOut">Each query's value under the learner that never saw it.</param>
/// <param name="Shown">The mean value of all the impressions so far, exploration included.</param>
/// <param name="ShownByRrf">What that mean would be had RRF answered the same queries.</param>
internal sealed record Checkpoint(int Impressions, double[] HeldOut, double Shown, double ShownByRrf)
{
    private const int First = 10;

    /// <summary>10, 30, 100, 300 and so on, and then <paramref name="last"/> itself.</summary>
    public static int[] UpTo(int last)
    {
        List<long> counts = [];
        for (long power = First; power < last; power *= 10)
        {
            counts.AddRange(power, 3 * power);
        }

        return [.. counts.Where(count => count < last).Select(count => (int)count), last];
    }
}
