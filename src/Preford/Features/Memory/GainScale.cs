using System.Text.Json;

namespace Preford.Features;

/// <summary>Takes the unit out of the values of feedback, so that cents teach as euros do.</summary>
/// <remarks>It divides by the running mean of the values above 0. With clicks alone that is exactly 1.</remarks>
internal struct GainScale(double mean, long count)
{
    private const int MostCounted = 1000;

    // One freak order can teach only so many times as much as the usual feedback.
    private const double LargestGain = 20;

    private double _mean = mean;
    private long _count = count;

    public static GainScale Read(JsonField parent) => parent.Optional("values") is { } values
        ? new(values["mean"].Number(0, Limits.Magnitude), values["count"].Whole(0, MostCounted))
        : default;

    public readonly void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("values");
        json.WriteNumber("mean", _mean);
        json.WriteNumber("count", _count);
        json.WriteEndObject();
    }

    /// <summary>Takes note of one page's values, and returns them as multiples of the mean.</summary>
    public double[] GainsOf(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value > 0)
            {
                _count = Math.Min(_count + 1, MostCounted);
                _mean += ((_mean > 0 ? Math.Min(value, LargestGain * _mean) : value) - _mean) / _count;
            }
        }

        double[] gains = new double[values.Length];
        for (int place = 0; place < gains.Length; place++)
        {
            gains[place] = values[place] > 0 ? Math.Min(values[place] / _mean, LargestGain) : 0;
        }

        return gains;
    }
}
