namespace Preford.Reports.Pages;

/// <summary>Cells of plain text, for a page or a terminal. The first column names the rows.</summary>
internal sealed record Table(string Caption, string[] Headers, IReadOnlyList<string[]> Rows);
