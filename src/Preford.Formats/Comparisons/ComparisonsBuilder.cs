using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>Collects comparisons in batches. Another core numbers the names of one batch while the next is filled.</summary>
internal sealed class ComparisonsBuilder(TextInput text)
{
    private const int BatchRows = 16 * 1024;
    private const int BatchCharacters = 1024 * 1024;

    private readonly NameTable _names = new();
    private Batch _filling = new();
    private Batch _spare = new();
    private Task _storing = Task.CompletedTask;
    private Comparison[] _comparisons = [];
    private int _count;
    private int[] _items = [];

    /// <summary>A comparison of an item with itself adds the item, and is otherwise dropped.</summary>
    public void Add(ReadOnlySpan<char> winner, ReadOnlySpan<char> loser, double weight, bool isTie)
    {
        _filling.Names.Add(winner);
        _filling.Names.Add(loser);
        _filling.Rows.Add((weight, isTie));
        if (_filling.Rows.Count == BatchRows || _filling.Names.Characters > BatchCharacters)
        {
            _storing.GetAwaiter().GetResult();
            var (full, fractionRead) = (_filling, text.FractionRead);
            (_filling, _spare) = (_spare, full);
            _storing = Task.Run(() => Store(full, fractionRead));
        }
    }

    public ComparisonVotes Build()
    {
        _storing.GetAwaiter().GetResult();
        Store(_filling, fractionRead: 1);
        return new(_names.Names, _comparisons.AsMemory(0, _count));
    }

    private void Store(Batch batch, double fractionRead)
    {
        Buffers.Reserve(ref _items, batch.Names.Count);
        _names.Number(batch.Names, _items);
        if (_names.Names.Count > Limits.ComparedItems)
        {
            throw text.FaultOfFile(Invariant($"it has more than the limit of {Limits.ComparedItems:N0} items. Use fewer."));
        }

        MakeRoom(_count + batch.Rows.Count, fractionRead);
        for (int row = 0; row < batch.Rows.Count; row++)
        {
            var (winner, loser) = (_items[2 * row], _items[2 * row + 1]);
            if (winner != loser)
            {
                _comparisons[_count++] = new(winner, loser, batch.Rows[row].Weight, batch.Rows[row].IsTie);
            }
        }

        batch.Names.Clear();
        batch.Rows.Clear();
    }

    // The total is estimated from the fraction of the file that has been read, so a huge array is seldom copied. Spare capacity
    // costs no memory, since its pages are never touched.
    private void MakeRoom(int needed, double fractionRead)
    {
        if (needed > Limits.Comparisons)
        {
            throw text.FaultOfFile(Invariant($"it has more than the limit of {Limits.Comparisons:N0} comparisons. ")
                + "Merge those that repeat, with a column \"weight\".");
        }

        if (needed > _comparisons.Length)
        {
            double growth = fractionRead == 0 || _count == 0 ? 4 : Math.Min(1.5 / fractionRead, 256);
            var larger = GC.AllocateUninitializedArray<Comparison>((int)Math.Min(needed * growth, Limits.Comparisons));
            _comparisons.AsSpan(0, _count).CopyTo(larger);
            _comparisons = larger;
        }
    }

    private sealed class Batch
    {
        public NameBatch Names { get; } = new();

        public List<(double Weight, bool IsTie)> Rows { get; } = [];
    }
}
