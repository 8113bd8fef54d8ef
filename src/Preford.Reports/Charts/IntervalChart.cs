using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Preford.Reports.Charts;

/// <summary>A named row for each value, with a dot and its interval. The first row is at the top.</summary>
internal static class IntervalChart
{
    private const int RowHeight = 22, Margins = 130, Width = 760, LongestName = 36;

    public static string ToSvg(string title, string label, IReadOnlyList<(string Name, Whisker Value)> rows)
    {
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            Minimum = -0.6,
            Maximum = rows.Count - 0.4,
            IsTickCentered = true,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Palette.Grid,
        };
        names.Labels.AddRange(rows.Select(row => Svg.Literal(Shortened(row.Name))));
        PlotModel plot = LineChart.NewPlot(LineChart.Draw(new(label), AxisPosition.Bottom), names);
        (plot.Title, plot.Padding) = (Svg.Literal(title), new(12, 6, 28, 20));
        var intervals = new LineSeries { Color = Palette.Colour(0), StrokeThickness = 2 };
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 4, MarkerFill = Palette.Colour(0) };
        foreach ((int row, (_, Whisker value)) in rows.Index())
        {
            intervals.Points.AddRange(new(value.Low, row), new(value.High, row), DataPoint.Undefined);
            dots.Points.Add(new(value.Mean, row));
        }

        plot.Series.Add(intervals);
        plot.Series.Add(dots);
        return Svg.Of(plot, title, Width, Margins + RowHeight * rows.Count);
    }

    private static string Shortened(string name) => new StringInfo(name) is { LengthInTextElements: > LongestName } letters
        ? $"{letters.SubstringByTextElements(0, LongestName - 1)}…"
        : name;
}
