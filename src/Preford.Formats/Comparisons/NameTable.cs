using System.Runtime.InteropServices;
using Preford.Rankings;

namespace Preford.Formats.Comparisons;

/// <summary>Numbers names in the order that they first appear.</summary>
/// <remarks>
/// Among millions of names, a look-up waits for memory twice: for the slot, and for the name. So names go through in groups,
/// one step at a time, and the processor waits for a whole group at once.
/// </remarks>
internal sealed class NameTable
{
    private const int GroupSize = 128;

    private readonly List<string> _names = [];
    private readonly Slot[] _guesses = new Slot[GroupSize];
    private Slot[] _slots = new Slot[4 * GroupSize];

    public IReadOnlyList<string> Names => _names;

    public void Number(NameBatch batch, Span<int> items)
    {
        for (int start = 0; start < batch.Count; start += GroupSize)
        {
            if (2 * (_names.Count + GroupSize) > _slots.Length)
            {
                Grow();
            }

            NumberGroup(batch, start, items[start..Math.Min(start + GroupSize, batch.Count)]);
        }
    }

    private void NumberGroup(NameBatch batch, int start, Span<int> items)
    {
        Span<int> hashes = stackalloc int[items.Length], lengths = stackalloc int[items.Length];
        Span<Slot> slots = _slots, guesses = _guesses;
        for (int i = 0; i < items.Length; i++)
        {
            hashes[i] = IdHash.Of(MemoryMarshal.AsBytes(batch[start + i]));
        }

        for (int i = 0; i < items.Length; i++)
        {
            guesses[i] = slots[hashes[i] & (slots.Length - 1)];
        }

        for (int i = 0; i < items.Length; i++)
        {
            lengths[i] = (guesses[i].Name ?? "").Length;
        }

        for (int i = 0; i < items.Length; i++)
        {
            var name = batch[start + i];
            bool isRight = lengths[i] == name.Length && guesses[i].Holds(name, hashes[i]);
            items[i] = isRight ? guesses[i].Item : FindOrAdd(name, hashes[i]);
        }
    }

    private int FindOrAdd(ReadOnlySpan<char> name, int hash)
    {
        for (int index = hash; ; index++)
        {
            ref var slot = ref _slots[index & (_slots.Length - 1)];
            if (slot.Name is null)
            {
                _names.Add(name.ToString());
                slot = new(_names[^1], hash, _names.Count - 1);
            }

            if (slot.Holds(name, hash))
            {
                return slot.Item;
            }
        }
    }

    private void Grow()
    {
        var larger = new Slot[2 * _slots.Length];
        foreach (var slot in _slots)
        {
            if (slot.Name is not null)
            {
                int index = slot.Hash & (larger.Length - 1);
                while (larger[index].Name is not null)
                {
                    index = (index + 1) & (larger.Length - 1);
                }

                larger[index] = slot;
            }
        }

        _slots = larger;
    }

    private readonly record struct Slot(string? Name, int Hash, int Item)
    {
        public bool Holds(ReadOnlySpan<char> name, int hash) => Hash == hash && Name is not null && name.SequenceEqual(Name);
    }
}

/// <summary>Names laid end to end, so that a row allocates nothing.</summary>
internal sealed class NameBatch
{
    private readonly List<char> _characters = [];
    private readonly List<int> _starts = [0];

    public int Count => _starts.Count - 1;

    public int Characters => _characters.Count;

    public ReadOnlySpan<char> this[int index] => CollectionsMarshal.AsSpan(_characters)[_starts[index].._starts[index + 1]];

    public void Add(ReadOnlySpan<char> name)
    {
        _characters.AddRange(name);
        _starts.Add(_characters.Count);
    }

    public void Clear()
    {
        _characters.Clear();
        _starts.RemoveRange(1, Count);
    }
}
