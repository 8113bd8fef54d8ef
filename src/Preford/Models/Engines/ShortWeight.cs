using System.Globalization;

namespace Preford.Models.Engines;

/// <summary>Rounds a weight that a person will read and copy.</summary>
internal static class ShortWeight
{
    /// <summary>To three significant digits, since the weight of a raw score may be of any size.</summary>
    public static double Of(double weight) =>
        double.Parse(Invariant($"{weight:g3}"), CultureInfo.InvariantCulture) is var rounded && RankerWeights.IsUsable(rounded)
            ? rounded
            : 0;
}
