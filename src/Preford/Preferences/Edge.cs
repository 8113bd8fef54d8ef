namespace Preford.Preferences;

/// <summary>
/// A pair's margin, in whole units: positive if <paramref name="From"/> is preferred, negative if the other is.
/// </summary>
internal readonly record struct Edge(int From, int To, long Margin);
