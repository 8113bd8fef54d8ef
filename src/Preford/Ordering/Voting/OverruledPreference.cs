namespace Preford.Ordering.Voting;

/// <summary>A pair that the votes put one way, and the order the other. Where votes form a cycle, some pair must be.</summary>
/// <param name="Winner">The item that the votes prefer, which the order puts lower.</param>
/// <param name="Loser">The item that the order puts higher.</param>
/// <param name="Wins">The votes for the winner over the loser.</param>
/// <param name="Losses">The votes for the loser over the winner. Ties are in neither count.</param>
public sealed record OverruledPreference(string Winner, string Loser, double Wins, double Losses);
