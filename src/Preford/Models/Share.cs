namespace Preford.Models;

/// <summary>One ranker's part in a hit.</summary>
/// <param name="Ranker">The ranker's name.</param>
/// <param name="Rank">Where it ranked the item, from 1; null if it did not list it.</param>
/// <param name="Score">The part of the hit's score that is owed to it.</param>
public readonly record struct Share(string Ranker, int? Rank, double Score);
