using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Collects ballots that name their items. An item that is on a ballot twice keeps its best place.</summary>
internal sealed class BallotBuilder(TextInput text)
{
    private readonly ItemNames _items = new();
    private readonly List<Ballot> _ballots = [];
    private (long Line, int Item, long Count) _repeats;
    private long _entries;

    public IReadOnlyList<string> Names => _items.Names;

    public int NumberOf(ReadOnlySpan<char> name, long line) => _items.NumberOf(name) is < Limits.DenseItems and int item
        ? item
        : throw text.Fault(line, $"the items are {DenseItems.OverLimit}");

    public void Add(IEnumerable<(double Place, string Name)> choices, long voters, long line)
    {
        var marks = new Marks("") { Voters = voters };
        marks.Cells.AddRange(
            choices.Where(choice => choice.Name != "").Select(choice => (choice.Place, NumberOf(choice.Name, line))));
        Add(marks.ToBallot(CellMeaning.Ranks), line);
    }

    public void Add(Ballot ballot, long line)
    {
        BallotEntries.Add(ref _entries, Math.Max(1, ballot.Items.Length), text, line);
        HashSet<int> seen = [];
        var kept = ballot.Items.Zip(ballot.Ranks).ToLookup(choice => seen.Add(choice.First));
        if (kept[false].Any())
        {
            _repeats = _repeats.Count == 0 ? (line, kept[false].First().First, 1) : _repeats with { Count = _repeats.Count + 1 };
            ballot = new([.. kept[true].Select(one => one.First)], [.. kept[true].Select(one => one.Second)], ballot.Voters);
        }

        if (ballot.Voters > 0)
        {
            _ballots.Add(ballot);
        }
    }

    public BallotVotes Build()
    {
        if (_repeats.Count > 0)
        {
            text.Warn(_repeats.Line, $"{Excerpt.Quoted(Names[_repeats.Item])} is on a ballot twice. "
                + Invariant($"Such ballots count an item at its best place: {_repeats.Count:N0} in all."));
        }

        return _ballots.Any(ballot => ballot.Items.Length > 0)
            ? new(Names, _ballots)
            : throw text.FaultOfFile("there are no ballots in it. Check that the file is whole.");
    }
}
