namespace Preford.Feedback;

/// <summary>Meetings of two items. A pair may meet any number of times.</summary>
internal sealed record ComparisonVotes(IReadOnlyList<string> Names, ReadOnlyMemory<Comparison> Comparisons) : Votes(Names);
