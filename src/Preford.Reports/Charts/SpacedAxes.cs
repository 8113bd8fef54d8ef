using OxyPlot.Axes;

namespace Preford.Reports.Charts;

/// <summary>A linear axis whose labels keep apart.</summary>
internal sealed class SpacedLinearAxis : LinearAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
        majorLabelValues = AxisLabels.Spaced(this, majorLabelValues);
    }
}

/// <summary>A logarithmic axis whose labels keep apart. Ticks may be given, where the powers of ten are too few.</summary>
internal sealed class SpacedLogarithmicAxis(IReadOnlyList<double> ticks) : LogarithmicAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        base.GetTickValues(out _, out majorTickValues, out minorTickValues);
        if (ticks.Count > 0)
        {
            (majorTickValues, minorTickValues) = ([.. ticks], []);
        }

        majorLabelValues = AxisLabels.Spaced(this, majorTickValues);
    }
}

internal static class AxisLabels
{
    private const double Gap = 4;

    /// <summary>The values without those whose label would touch that of a higher one.</summary>
    public static List<double> Spaced(Axis axis, IList<double> values)
    {
        var kept = new List<double>();
        foreach (double value in values.OrderDescending())
        {
            if (kept is not [double next, ..]
                || Math.Abs(axis.Transform(next) - axis.Transform(value)) >= (Extent(next) + Extent(value)) / 2 + Gap)
            {
                kept.Insert(0, value);
            }
        }

        return kept;

        double Extent(double value) =>
            TextEstimate.LabelSize * (axis.IsHorizontal() ? TextEstimate.Width(axis.FormatValue(value)) : 1);
    }
}
