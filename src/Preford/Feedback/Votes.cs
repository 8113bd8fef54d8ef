namespace Preford.Feedback;

/// <summary>Evidence about the order of named items. An item's number is its place among the names, which are distinct.</summary>
internal abstract record Votes(IReadOnlyList<string> Names);

/// <summary>Voters' rankings.</summary>
internal sealed record BallotVotes(IReadOnlyList<string> Names, IReadOnlyList<Ballot> Ballots) : Votes(Names);

/// <summary>Meetings of two items. A pair may meet any number of times.</summary>
internal sealed record ComparisonVotes(IReadOnlyList<string> Names, ReadOnlyMemory<Comparison> Comparisons) : Votes(Names);

/// <summary>
/// The weight of "row over column" for every pair, row by row. Cells may be negative, and the diagonal is ignored.
/// </summary>
internal sealed record MatrixVotes(IReadOnlyList<string> Names, double[] Cells) : Votes(Names);
