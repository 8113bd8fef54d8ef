namespace Preford.Feedback;

/// <summary>"<paramref name="Winner"/> over <paramref name="Loser"/>" for a query, all given by id.</summary>
internal sealed record NamedPair(string Query, string Winner, string Loser, double Weight = 1);
