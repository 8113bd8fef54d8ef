namespace Preford.Preferences;

/// <summary>Converts weights to whole numbers, so that their sums are exact in any order, and converts those sums back.</summary>
/// <param name="Scale">The number of units in a weight of 1.</param>
internal readonly record struct WeightUnits(double Scale)
{
    private const double FinestDecimalScale = 1e9;
    private const int SignificantBits = 30;

    // Half of the graph's limit, which leaves room for every weight to be rounded up.
    private const double Room = ReducedGraph.MaxTotalWeight / 2;

    /// <summary>Whether the weights are rounded to become whole.</summary>
    public bool AreRounded { get; private init; }

    /// <summary>Whether rounding distorts the weights: one is less than a unit, or they are whole counts.</summary>
    public bool AreTooCoarse { get; private init; }

    /// <summary>
    /// Counts stay counts, and decimals of up to nine places scale by a power of ten. Other weights scale by a power of two,
    /// and are rounded at about the ninth digit of the largest.
    /// </summary>
    /// <param name="count">The number of weights.</param>
    /// <param name="weightOf">Each of them. All are finite.</param>
    /// <param name="uses">The most pairs that one weight is added to.</param>
    public static WeightUnits Fit(int count, Func<int, double> weightOf, long uses = 1)
    {
        double scale = 1, smallest = double.MaxValue, largest = 0, total = 0;
        for (int i = 0; i < count; i++)
        {
            double weight = Math.Abs(weightOf(i));
            while (scale <= FinestDecimalScale && Math.Round(weight * scale) / scale != weight)
            {
                scale *= 10;
            }

            smallest = weight > 0 && weight < smallest ? weight : smallest;
            largest = weight > largest ? weight : largest;
            total += weight;
        }

        if (scale <= FinestDecimalScale && total * uses * scale <= Room)
        {
            return new(scale);
        }

        int bits = Math.Min(SignificantBits, Math.ILogB(Room / count / uses));
        double binary = Math.Min(Math.ScaleB(1, bits - 1 - Math.ILogB(largest)), double.MaxValue);
        return new(binary) { AreRounded = true, AreTooCoarse = smallest * binary < 1 || scale == 1 };
    }

    /// <summary>The nearest whole number of units, except that only 0 becomes 0.</summary>
    public long ToWhole(double weight) => (long)Math.Round(weight * Scale) is not 0 and long units ? units : Math.Sign(weight);

    public double ToWeight(long units) => units / Scale;
}
