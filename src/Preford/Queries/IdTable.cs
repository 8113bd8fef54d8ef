using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Rankings;

/// <summary>The entries of a pool's rankings, and the dense number that each distinct id among them gets.</summary>
/// <remarks>Open addressing. A slot is 0, or holds the top bits of the hash above the item's number plus 1.</remarks>
internal sealed class IdTable<TId>
    where TId : struct, IItemId<TId>
{
    private const int ItemMask = (1 << 20) - 1; // Above Limits.PoolItems.

    private TId[] _entries = [];
    private (int First, int Last)[] _entriesOfItems = [];
    private int[] _slots = [];
    private int _slotCount;
    private int _rankingStart;

    public int EntryCount { get; private set; }

    public int ItemCount { get; private set; }

    public ref readonly TId Entry(int entry) => ref _entries[entry];

    public int FirstEntryOf(int item) => _entriesOfItems[item].First;

    /// <summary>Forgets all entries, and makes room for so many new ones.</summary>
    public void Reset(int entries)
    {
        _entries.AsSpan(0, EntryCount).Clear();
        EntryCount = ItemCount = 0;
        int items = Math.Min(entries, Limits.PoolItems);

        // A sparse table saves mispredicted branches, as long as it stays in the fastest cache.
        _slotCount = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * items + 1, Math.Min(8 * items, 2048)));
        Buffers.Reserve(ref _entries, entries);
        Buffers.Reserve(ref _entriesOfItems, items);
        Buffers.Reserve(ref _slots, _slotCount);
        _slots.AsSpan(0, _slotCount).Clear();
    }

    /// <summary>Room for the ids of the next ranking's entries.</summary>
    public Span<TId> Append(int count)
    {
        _rankingStart = EntryCount;
        EntryCount += count;
        return _entries.AsSpan(_rankingStart, count);
    }

    /// <summary>Turns entries of the last ranking into items, in place. An id not seen before gets the next number.</summary>
    /// <remarks>An item that the ranking has named before comes out as its complement, which is negative.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Number(Span<int> entries)
    {
        // Locals stay in registers, where fields would be read again after every store.
        Span<int> slots = _slots.AsSpan(0, _slotCount);
        (TId[] ids, (int First, int Last)[] entriesOfItems, int count) = (_entries, _entriesOfItems, ItemCount);
        foreach (ref int entry in entries)
        {
            int hash = ids[entry].GetHashCode();
            ref int slot = ref Probe(slots, ids[entry], hash);
            if (slot == 0)
            {
                entriesOfItems[count < Limits.PoolItems ? count : throw TooMany()] = (entry, entry);
                entry = count++;
                slot = hash & ~ItemMask | count;
            }
            else
            {
                int item = ItemIn(slot);
                ref int last = ref entriesOfItems[item].Last;
                (last, entry) = (entry, last >= _rankingStart ? ~item : item);
            }
        }

        ItemCount = count;
    }

    /// <summary>The item with this id, or −1.</summary>
    public int Find(TId id) => ItemIn(Probe(_slots.AsSpan(0, _slotCount), id, id.GetHashCode()));

    private static int ItemIn(int slot) => (slot & ItemMask) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Probe(Span<int> slots, TId id, int hash)
    {
        for (int index = hash; ; index++)
        {
            ref int slot = ref slots[index & (slots.Length - 1)];
            if (slot == 0 || (((slot ^ hash) & ~ItemMask) == 0 && id.Equals(_entries[FirstEntryOf(ItemIn(slot))])))
            {
                return ref slot;
            }
        }
    }

    private static InvalidInputException TooMany() =>
        new(Invariant($"The rankings of one query hold more than {Limits.PoolItems:N0} items. Cut them to a smaller depth."));
}
