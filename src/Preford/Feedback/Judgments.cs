namespace Preford.Feedback;

/// <summary>Relevance grades for many queries.</summary>
/// <param name="Grades">By query id, then by item id. A grade may be negative or fractional.</param>
internal sealed record Judgments(IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Grades);
