namespace Preford.Search.Engines;

/// <summary>An item that a ranker found. A higher score is better.</summary>
public sealed record SearchHit(string Id, double Score);
