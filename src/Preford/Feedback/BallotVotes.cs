namespace Preford.Feedback;

/// <summary>Voters' rankings.</summary>
internal sealed record BallotVotes(IReadOnlyList<string> Names, IReadOnlyList<Ballot> Ballots) : Votes(Names);
