namespace Preford.Feedback;

/// <summary>
/// The weight of "row over column" for every pair, row by row. Cells may be negative, and the diagonal is ignored.
/// </summary>
internal sealed record MatrixVotes(IReadOnlyList<string> Names, double[] Cells) : Votes(Names);
