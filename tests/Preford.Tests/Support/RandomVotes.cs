using Preford.Feedback;

namespace Preford.Tests.Support;

/// <summary>Small votes of every kind, with ties, gaps, repeats and negative cells.</summary>
internal static class RandomVotes
{
    public static Votes Any(Random random)
    {
        string[] names = random.Shuffled(Seeded.Many(random.Next(2, 8), item => $"item {item}"));
        return random.Next(3) switch
        {
            0 => new BallotVotes(names, Seeded.Many(random.Next(1, 8), _ => Ballot(random, names.Length))),
            1 => new ComparisonVotes(names, Seeded.Many(random.Next(1, 25), _ => Comparison(random, names.Length))),
            _ => new MatrixVotes(names, Seeded.Many(names.Length * names.Length, _ => random.Pick(0, 0, 1, 2, -1, 0.25))),
        };
    }

    /// <summary>The same votes, as another file might hold them: in another order, and with the items numbered anew.</summary>
    public static Votes Rearranged(Votes votes, Random random)
    {
        int count = votes.Names.Count;
        int[] old = random.Shuffled(Enumerable.Range(0, count)), now = Sequences.Inverse(old);
        string[] names = Array.ConvertAll(old, item => votes.Names[item]);
        return votes switch
        {
            BallotVotes(_, var ballots) => new BallotVotes(
                names, random.Shuffled(ballots.Select(ballot => ballot with { Items = [.. ballot.Items.Select(i => now[i])] }))),
            ComparisonVotes(_, var rows) => new ComparisonVotes(
                names,
                random.Shuffled(rows.ToArray().Select(row => row with { Winner = now[row.Winner], Loser = now[row.Loser] }))),
            _ => new MatrixVotes(
                names, Seeded.Many(count * count, i => ((MatrixVotes)votes).Cells[old[i / count] * count + old[i % count]])),
        };
    }

    private static Ballot Ballot(Random random, int count)
    {
        int[] items = random.Shuffled(Enumerable.Range(0, count))[..random.Next(1, count + 1)];
        return new(items, [.. items.Select(_ => random.Next(2 * count)).Order()], random.Next(1, 4));
    }

    private static Comparison Comparison(Random random, int count)
    {
        int[] items = random.Shuffled(Enumerable.Range(0, count));
        return new(items[0], items[1], random.Pick(1, 1, 1, 2, 0, 0.5), IsTie: random.Next(5) == 0);
    }
}
