using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>Feedback on one impression, by place.</summary>
/// <param name="Values">What the feedback at each place is worth: 1 for a click, and 0 for none. It may be empty.</param>
/// <param name="Pairs">Preferences between places.</param>
internal readonly record struct Reaction(double[] Values, Pair[] Pairs)
{
    /// <summary>Whether it adds to an impression that was learned from before, as a late purchase does.</summary>
    public bool IsLate { get; init; }

    /// <summary>
    /// Whether time stands still, so that no ranker, signal or label falls out of use. It does in a shuffled batch, and in the
    /// logs of version 1, which must replay to the same models.
    /// </summary>
    public bool IsTimeless { get; init; }

    /// <summary>
    /// Whether a ranker's order is the shown order, always. Then position bias cannot be told from that ranker.
    /// </summary>
    public bool IsOrderARanker { get; init; }

    public bool HasValues => Values.ContainsAnyExcept(0);

    public static double CheckValue(string what, double value) => value is >= 0 and <= Limits.EventValue
        ? value
        : throw new InvalidInputException(
            Invariant($"{what} has the value {value}. Give it a number from 0 to {Limits.EventValue:0e0}."));

    public static Reaction OfClicks(ReadOnlySpan<bool> clicked)
    {
        double[] values = new double[clicked.Length];
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = clicked[place] ? 1 : 0;
        }

        return new(values, []);
    }
}
