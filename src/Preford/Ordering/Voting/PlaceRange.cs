namespace Preford.Ordering.Voting;

/// <summary>The places that an item may hold, counted from 1.</summary>
internal readonly record struct PlaceRange(int Best, int Worst);
