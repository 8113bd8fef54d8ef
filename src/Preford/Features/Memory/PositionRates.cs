using System.Numerics.Tensors;
using System.Text.Json;

namespace Preford.Features;

/// <summary>How much feedback each position of a page draws, whatever stands there.</summary>
internal sealed class PositionRates(double[] gains, double[] views)
{
    // Later positions share the last rate.
    private const int Positions = 30;

    // A position's rate starts from that of all positions, as if from this many views.
    private const double PriorViews = 20;

    private const double Fading = 1 - 1e-4;

    public PositionRates()
        : this(new double[Positions], new double[Positions])
    {
    }

    public static PositionRates Read(JsonField root) =>
        new(root["gains"].Numbers(Positions, 0, Limits.Magnitude), root["views"].Numbers(Positions, 0, Limits.Magnitude));

    public PositionRates Copy() => new([.. gains], [.. views]);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("gains", gains);
        json.WriteRow("views", views);
    }

    public void Add(ReadOnlySpan<double> page)
    {
        TensorPrimitives.Multiply(gains, Fading, gains);
        TensorPrimitives.Multiply(views, Fading, views);
        for (int place = 0; place < page.Length; place++)
        {
            gains[Math.Min(place, Positions - 1)] += page[place];
            views[Math.Min(place, Positions - 1)]++;
        }
    }

    /// <summary>The rate at each position of a page. Some page with feedback has been added.</summary>
    public double[] Of(int count)
    {
        double overall = Sums.InOrder(gains) / Sums.InOrder(views);
        double[] rates = new double[count];
        for (int place = 0; place < count; place++)
        {
            int position = Math.Min(place, Positions - 1);
            rates[place] = (gains[position] + PriorViews * overall) / (views[position] + PriorViews);
        }

        return rates;
    }
}
