namespace Preford.Feedback;

/// <summary>"<paramref name="Winner"/> over <paramref name="Loser"/>", for two items of a pool.</summary>
internal readonly record struct Pair(int Winner, int Loser, double Weight = 1);
