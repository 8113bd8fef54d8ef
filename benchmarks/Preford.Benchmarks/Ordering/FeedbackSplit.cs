using Preford.Feedback;

namespace Preford.Benchmarks.Ordering;

/// <summary>A way to split someone's ballot into feedback and held-out pairs.</summary>
/// <param name="Name">What the feedback is.</param>
/// <param name="Split">Takes the ballot's untied pairs and its items, both shuffled.</param>
internal sealed record FeedbackSplit(string Name, Func<Comparison[], int[], (Comparison[] Given, Comparison[] HeldOut)> Split)
{
    /// <summary>Pairs of one ranking imply each other by transitivity, so the last split holds out whole items.</summary>
    public static FeedbackSplit[] All { get; } =
    [
        Pairs(5),
        Pairs(20),
        new("5 items; 5 others held out", (pairs, items) => (Among(pairs, items[..5]), Among(pairs, items[5..]))),
    ];

    /// <summary>Leaves out people with no feedback or no held-out pair, which ties can cause.</summary>
    public Person[] Apply(Ballot[] ballots, IReadOnlyList<string> names) =>
    [
        .. ballots.Select((ballot, index) => Apply(ballot, new SplitMix(seed: 1, index)))
            .Where(split => split.Given.Length > 0 && split.HeldOut.Length > 0)
            .Select(split => new Person(new(names, split.Given), split.HeldOut)),
    ];

    private static FeedbackSplit Pairs(int count) =>
        new($"{count} pairs", (pairs, _) => ([.. pairs.Take(count)], [.. pairs.Skip(count)]));

    private static Comparison[] Among(Comparison[] pairs, int[] items) =>
        Array.FindAll(pairs, pair => items.Contains(pair.Winner) && items.Contains(pair.Loser));

    private (Comparison[] Given, Comparison[] HeldOut) Apply(Ballot ballot, SplitMix random)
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

/// <summary>One person's pairs: those given as feedback, and those held out to score an order.</summary>
internal sealed record Person(ComparisonVotes Feedback, Comparison[] HeldOut)
{
    public double Accuracy(int[] places) => HeldOut.Average(pair => places[pair.Winner] < places[pair.Loser] ? 1.0 : 0);
}
