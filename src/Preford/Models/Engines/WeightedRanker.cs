namespace Preford.Models.Engines;

/// <summary>One ranker's part of a request.</summary>
/// <param name="Name">The ranker.</param>
/// <param name="Weight">Just as the request states it.</param>
/// <param name="Depth">How many of its best items the engine fuses.</param>
internal sealed record WeightedRanker(string Name, double Weight, int Depth);
