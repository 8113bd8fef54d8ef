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
    private int[] _firstEntries = [];
    private int[] _slots = [];
    private int _slotMask;

    public int EntryCount { get; private set; }

    public int ItemCount { get; private set; }

    public ref readonly TId Entry(int entry) => ref _entries[entry];

    public int FirstEntryOf(int item) => _firstEntries[item];

    /// <summary>Forgets all entries, and makes room for so many new ones.</summary>
    public void Reset(int entries)
    {
        _entries.AsSpan(0, EntryCount).Clear();
        EntryCount = ItemCount = 0;
        int items = Math.Min(entries, Limits.PoolItems);

        // A sparse table saves mispredicted branches, as long as it stays in the fastest cache.
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * items + 1, Math.Min(8 * items, 2048)));
        Buffers.Reserve(ref _entries, entries);
        Buffers.Reserve(ref _firstEntries, items);
        Buffers.Reserve(ref _slots, slots);
        _slots.AsSpan(0, slots).Clear();
        _slotMask = slots - 1;
    }

    /// <summary>Room for the ids of the next entries.</summary>
    public Span<TId> Append(int count)
    {
        EntryCount += count;
        return _entries.AsSpan(EntryCount - count, count);
    }

    /// <summary>The item that an entry names. An id not seen before gets the next number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(int entry)
    {
        TId id = _entries[entry];
        int hash = id.GetHashCode();
        ref int slot = ref Probe(id, hash);
        if (slot != 0)
        {
            return (slot & ItemMask) - 1;
        }

        int item = ItemCount;
        if (item == Limits.PoolItems)
        {
            ThrowTooMany();
        }

        _firstEntries[item] = entry;
        ItemCount = item + 1;
        slot = hash & ~ItemMask | item + 1;
        return item;
    }

    /// <summary>The item with this id, or −1.</summary>
    public int Find(TId id) => (Probe(id, id.GetHashCode()) & ItemMask) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Probe(TId id, int hash)
    {
        for (int index = hash; ; index++)
        {
            ref int slot = ref _slots[index & _slotMask];
            if (slot == 0 || (((slot ^ hash) & ~ItemMask) == 0 && id.Equals(_entries[_firstEntries[(slot & ItemMask) - 1]])))
            {
                return ref slot;
            }
        }
    }

    private static void ThrowTooMany() => throw new InvalidInputException(
        Invariant($"The rankings of one query hold more than {Limits.PoolItems:N0} items. Cut them to a smaller depth."));
}
