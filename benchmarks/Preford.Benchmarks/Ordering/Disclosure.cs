using Preford.Feedback;

namespace Preford.Benchmarks.Ordering;

/// <summary>A way to split someone's ballot into feedback and held-out pairs.</summary>
/// <param name="Name">What the feedback is.</param>
/// <param name="Split">Takes the ballot's untied pairs and its items, both shuffled.</param>
internal sealed record Disclosure(string Name, Func<Comparison[], int[], (Comparison[] Told, Comparison[] HeldOut)> Split)
{
    /// <summary>Pairs of one ranking imply each other by transitivity, so the last way holds out whole items.</summary>
    public static Disclosure[] All { get; } =
    [
        Pairs(5),
        Pairs(20),
        new("5 items; 5 others held out", (pairs, items) => (Among(pairs, items[..5]), Among(pairs, items[5..]))),
    ];

    /// <summary>Leaves out those who have nothing to tell or nothing held out, as can happen with ties.</summary>
    public Person[] Ask(Ballot[] ballots, IReadOnlyList<string> names) =>
    [
        .. ballots.Select((ballot, index) => Ask(ballot, new SplitMix(seed: 1, index)))
            .Where(split => split.Told.Length > 0 && split.HeldOut.Length > 0)
            .Select(split => new Person(new(names, split.Told), split.HeldOut)),
    ];

    private static Disclosure Pairs(int count) =>
        new($"{count} pairs", (pairs, _) => ([.. pairs.Take(count)], [.. pairs.Skip(count)]));

    private static Comparison[] Among(Comparison[] pairs, int[] items) =>
        Array.FindAll(pairs, pair => items.Contains(pair.Winner) && items.Contains(pair.Loser));

    private (Comparison[] Told, Comparison[] HeldOut) Ask(Ballot ballot, SplitMix random)
    {
        int[] items = [.. ballot.Items];
        Comparison[] pairs =
        [
            .. items.SelectMany((winner, above) => items
                .Where((_, below) => ballot.Ranks[above] < ballot.Ranks[below])
                .Select(loser => new Comparison(winner, loser))),
        ];
        random.Shuffle<Comparison>(pairs);
        random.Shuffle<int>(items);
        return Split(pairs, items);
    }
}
