namespace Preford.Reports.Charts;

/// <summary>A named line through points, from left to right.</summary>
internal sealed record ChartSeries(string Name, IReadOnlyList<(double X, double Y)> Points);
