namespace Preford.Feedback;

/// <summary>Evidence about the order of named items. An item's number is its place among the names, which are distinct.</summary>
internal abstract record Votes(IReadOnlyList<string> Names);
