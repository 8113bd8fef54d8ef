using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Preford.Reports.Charts;

/// <summary>Lines over two axes, with a legend. Any text is safe in it, and drawing it needs no installed font.</summary>
internal sealed record LineChart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<ChartSeries> Series)
{
    private const int MostMarkedPoints = 40;
    private const byte BandOpacity = 56;

    public string Subtitle { get; init; } = "";

    public IReadOnlyList<ReferenceLine> References { get; init; } = [];

    /// <summary>One svg element, which serves as a file or inside a page.</summary>
    public string ToSvg()
    {
        PlotModel plot = Plot();
        plot.Title = Svg.Literal(Title);
        plot.Subtitle = Svg.Literal(Subtitle);
        plot.Padding = new(20, 6, 12, 20);
        plot.Legends.Add(NewLegend());
        return Svg.Of(plot, Title, width: 860, height: 480);
    }

    /// <summary>The plot alone, sized for a phone. The page adds the titles and the legend, so they can wrap.</summary>
    public string ToPanel() => Svg.Of(Plot(), Title, width: 400, height: 270);

    /// <summary>An empty plot in the style of all charts.</summary>
    public static PlotModel NewPlot(Axis x, Axis y) => new()
    {
        SubtitleFontSize = 12,
        SubtitleColor = Palette.Muted,
        TitleFontSize = 17,
        TitlePadding = 10,
        Background = OxyColors.White,
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = TextEstimate.LabelSize,
        TextColor = Palette.Ink,
        PlotAreaBorderColor = Palette.Muted,
        PlotAreaBorderThickness = new(1, 0, 0, 1),
        Axes = { x, y },
    };

    private static Legend NewLegend() => new()
    {
        LegendPlacement = LegendPlacement.Outside,
        LegendPosition = LegendPosition.RightTop,
        LegendFontSize = TextEstimate.LabelSize,
        LegendLineSpacing = 12,
        LegendSymbolLength = 32,
        LegendMaxWidth = 280,
    };

    public static Axis Draw(ChartAxis axis, AxisPosition position)
    {
        Axis drawn = axis.IsLogarithmic
            ? new SpacedLogarithmicAxis(axis.Ticks)
            : new SpacedLinearAxis { MinorTickSize = 0, IntervalLength = 45 };
        drawn.Position = position;
        drawn.Title = Svg.Literal(axis.Label);
        drawn.AxisTitleDistance = 12;
        drawn.TicklineColor = Palette.Muted;
        drawn.MajorTickSize = 5;
        drawn.MajorGridlineStyle = LineStyle.Solid;
        drawn.MajorGridlineColor = Palette.Grid;
        drawn.MinimumMajorStep = axis.IsCount ? 1 : 0;
        drawn.MinimumPadding = drawn.MaximumPadding = 0.04;
        (drawn.Minimum, drawn.Maximum) = axis.Range ?? (double.NaN, double.NaN);
        drawn.LabelFormatter = value => Label(value, axis.IsLogarithmic ? value : drawn.ActualMajorStep);
        return drawn;
    }

    /// <summary>With as many decimals as the step has, so that an axis's labels line up.</summary>
    private static string Label(double value, double step)
    {
        int decimals = Math.Clamp((int)Math.Ceiling(-Math.Log10(step) - 1e-6), 0, 15);

        // Adding 0 turns −0 into 0.
        return (Math.Round(value, decimals) + 0.0).ToString(Invariant($"N{decimals}"), CultureInfo.InvariantCulture);
    }

    private static AreaSeries Shade(ChartSeries series, int index)
    {
        var area = new AreaSeries { Fill = OxyColor.FromAColor(BandOpacity, Palette.Colour(index)), StrokeThickness = 0 };
        area.Points.AddRange(series.Band.Select(at => new DataPoint(at.X, at.High)));
        area.Points2.AddRange(series.Band.Select(at => new DataPoint(at.X, at.Low)));
        return area;
    }

    private PlotModel Plot()
    {
        PlotModel plot = NewPlot(Draw(X, AxisPosition.Bottom), Draw(Y, AxisPosition.Left));
        LineSeries[] lines = [.. Series.Select(Draw)];
        double[] xs = [.. lines.SelectMany(line => line.Points).Select(point => point.X).DefaultIfEmpty(1)];
        var levels = References.Select((level, index) => Draw(level, index, xs.Min(), xs.Max()));
        foreach (LineSeries line in Series.Select(Shade).Where(area => area.Points.Count > 0).Concat(lines).Concat(levels))
        {
            plot.Series.Add(line);
        }

        return plot;
    }

    private LineSeries Draw(ChartSeries series, int index)
    {
        (MarkerType shape, double size) = Palette.Marker(index);
        LineSeries line = Line(series.Name, Palette.Colour(index), series.Points);
        line.MarkerType = series.IsMarked && line.Points.Count <= MostMarkedPoints ? shape : MarkerType.None;
        line.MarkerSize = size;
        line.MarkerFill = OxyColors.Transparent;
        line.MarkerStroke = line.Color;
        line.MarkerStrokeThickness = 1.5;
        return line;
    }

    private LineSeries Draw(ReferenceLine level, int index, double from, double to)
    {
        LineSeries line = Line(level.Name, Palette.Muted, [(from, level.Y), (to, level.Y)]);
        line.Dashes = Palette.Dash(index);
        return line;
    }

    private LineSeries Line(string name, OxyColor colour, IEnumerable<(double X, double Y)> points)
    {
        var line = new LineSeries { Title = Svg.Literal(name), Color = colour, StrokeThickness = 1.75 };
        line.Points.AddRange(points.Where(at => X.CanShow(at.X) && Y.CanShow(at.Y)).Select(at => new DataPoint(at.X, at.Y)));
        return line;
    }
}

/// <summary>An axis, which spans the data.</summary>
internal sealed record ChartAxis(string Label)
{
    /// <summary>Values of 0 or less have no place on a logarithmic axis, and are left out.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Keeps the ticks on whole numbers.</summary>
    public bool IsCount { get; init; }

    /// <summary>Fixes the ends, so that charts side by side share a scale.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Where a logarithmic axis has its ticks, if not at the powers of ten.</summary>
    public IReadOnlyList<double> Ticks { get; init; } = [];

    public bool CanShow(double value) => double.IsFinite(value) && (value > 0 || !IsLogarithmic);
}

/// <summary>A named line through points, from left to right.</summary>
internal sealed record ChartSeries(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>An area that is shaded in the line's colour, such as its interval.</summary>
    public IReadOnlyList<(double X, double Low, double High)> Band { get; init; } = [];

    /// <summary>Whether the points get markers, if they are few.</summary>
    public bool IsMarked { get; init; } = true;
}

/// <summary>A level to compare with, such as a baseline's, drawn dashed across the chart.</summary>
internal sealed record ReferenceLine(string Name, double Y);
