using Preford.Feedback;

namespace Preford.Ordering.Voting;

/// <summary>Numbers and checks the votes that a caller of the library gives by name.</summary>
internal sealed class NamedVotes(string kind, int mostItems)
{
    private readonly ItemNames _items = new();

    public static BallotVotes Ballots(IEnumerable<IEnumerable<string>> ballots)
    {
        var votes = new NamedVotes("Ballot", Limits.DenseItems);
        return new(votes._items.Names, [.. ballots.Select(votes.ToBallot)]);
    }

    public static ComparisonVotes Comparisons(IEnumerable<(string Winner, string Loser)> comparisons)
    {
        var votes = new NamedVotes("Comparison", Limits.ComparedItems);
        return new(votes._items.Names, comparisons.Select(votes.ToComparison).ToArray());
    }

    private Ballot ToBallot(IEnumerable<string>? names, int index)
    {
        int[] items = [.. (names ?? throw Fault(index, "is null. Give a list of names.")).Select(name => NumberOf(name, index))];
        var seen = new HashSet<int>();
        return Array.FindIndex(items, item => !seen.Add(item)) is >= 0 and int repeat
            ? throw Fault(index, $"lists \"{_items.Names[items[repeat]]}\" twice. List it once.")
            : new(items, Sequences.UpTo(items.Length));
    }

    private Comparison ToComparison((string Winner, string Loser) pair, int index)
    {
        var comparison = new Comparison(NumberOf(pair.Winner, index), NumberOf(pair.Loser, index));
        return comparison.Winner == comparison.Loser
            ? throw Fault(index, $"has \"{pair.Winner}\" on both sides. Leave it out.")
            : comparison;
    }

    private int NumberOf(string? name, int index)
    {
        int number = _items.NumberOf(name ?? throw Fault(index, "has a null name. Name every item."));
        return number < mostItems
            ? number
            : throw Fault(index, Invariant($"takes the items past the limit of {mostItems:N0}. Order fewer."));
    }

    private InvalidInputException Fault(int index, string message) => new(Invariant($"{kind} {index + 1} {message}"));
}
