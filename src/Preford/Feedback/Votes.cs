using System.Runtime.InteropServices;

namespace Preford.Feedback;

/// <summary>Evidence about the order of named items. An item's number is its place among the names, which are distinct.</summary>
internal abstract record Votes(IReadOnlyList<string> Names);

/// <summary>Voters' rankings.</summary>
internal sealed record BallotVotes(IReadOnlyList<string> Names, IReadOnlyList<Ballot> Ballots) : Votes(Names);

/// <summary>Pairwise comparisons. A pair may be compared any number of times.</summary>
internal sealed record ComparisonVotes(IReadOnlyList<string> Names, ReadOnlyMemory<Comparison> Comparisons) : Votes(Names)
{
    /// <summary>Who made each comparison, and on which side its winner was. It is read only where it is needed.</summary>
    public ComparisonSources? Sources { get; init; }
}

/// <param name="Judges">Their names, or none if the comparisons name none.</param>
/// <param name="Rows">One for each comparison.</param>
/// <param name="HasSides">Whether the items were given as left and right, and not as winner and loser.</param>
internal sealed record ComparisonSources(IReadOnlyList<string> Judges, IReadOnlyList<ComparisonSource> Rows, bool HasSides);

internal readonly record struct ComparisonSource(int Judge, bool WinnerIsRight);

/// <summary>The weight of "row over column" for each pair, row-major. It may be negative. The diagonal is ignored.</summary>
internal sealed record MatrixVotes(IReadOnlyList<string> Names, double[] Cells) : Votes(Names);

/// <summary>One voter's ranking, or the same ranking from several.</summary>
/// <param name="Items">The distinct items that it lists, best first.</param>
/// <param name="Ranks">One for each of those, never falling. Tied items have the same.</param>
/// <param name="Voters">How many voters cast it; at least 1.</param>
internal sealed record Ballot(int[] Items, int[] Ranks, long Voters = 1);

/// <summary>A comparison of two different items, which <paramref name="Winner"/> won unless it is a tie.</summary>
/// <param name="Winner">The item that won, or either item of a tie.</param>
/// <param name="Loser">The other.</param>
/// <param name="Weight">Finite, and 0 or more.</param>
/// <param name="IsTie">Whether it was a tie, which is half a win for each.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)] // There may be a hundred million.
internal readonly record struct Comparison(int Winner, int Loser, double Weight = 1, bool IsTie = false);
