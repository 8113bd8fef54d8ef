namespace Preford.Reports.Charts;

/// <summary>A level to compare with, such as a baseline's, drawn dashed across the chart.</summary>
internal sealed record ReferenceLine(string Name, double Y);
