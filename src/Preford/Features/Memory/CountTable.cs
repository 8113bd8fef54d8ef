using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Features;

/// <summary>What feedback has said of each subject, such as an item, for one query, one user or everyone.</summary>
/// <remarks>
/// A subject is known by its <see cref="StableHash"/>. The table is probed in place, so a look-up misses the cache once.
/// </remarks>
internal sealed class CountTable
{
    private const int EntryBytes = 16, FewestSlots = 4;

    private static readonly ulong Scramble = (ulong)Random.Shared.NextInt64() * 2 + 1;

    // A power of two of them, at most three quarters full. An empty one has the subject 0.
    private Slot[] _slots;

    public CountTable() => _slots = new Slot[FewestSlots];

    public CountTable(CountTable other) => (_slots, Count) = ([.. other._slots], other.Count);

    public int Count { get; private set; }

    public IEnumerable<float> Weights => _slots.Where(slot => slot.Subject != 0).Select(slot => slot.Counts.Weight);

    public Counts this[ulong subject] => SlotOf(subject).Counts;

    /// <summary>Reads what <see cref="ToText"/> wrote.</summary>
    public static CountTable Read(JsonField field)
    {
        string text = field.Text();
        byte[] bytes = new byte[text.Length];
        var table = new CountTable();
        bool isSound = Convert.TryFromBase64String(text, bytes, out int length) && length % EntryBytes == 0;
        for (int at = 0; isSound && at < length; at += EntryBytes)
        {
            ReadOnlySpan<byte> entry = bytes.AsSpan(at);
            var counts = new Counts(
                BinaryPrimitives.ReadSingleLittleEndian(entry[8..]), BinaryPrimitives.ReadSingleLittleEndian(entry[12..]));
            ulong subject = BinaryPrimitives.ReadUInt64LittleEndian(entry);
            isSound = counts is { Observed: >= 0, Expected: >= 0, Weight: < 1e30f } && subject != 0
                && table.Add(subject, counts.Observed, counts.Expected);
        }

        return isSound ? table : throw field.Unexpected("counts in base64");
    }

    /// <summary>Each subject and its two counts, in the order of the subjects, in base64.</summary>
    public string ToText()
    {
        ulong[] subjects = [.. _slots.Select(slot => slot.Subject).Where(subject => subject != 0)];
        Array.Sort(subjects);
        byte[] bytes = new byte[subjects.Length * EntryBytes];
        for (int index = 0; index < subjects.Length; index++)
        {
            Span<byte> entry = bytes.AsSpan(index * EntryBytes);
            Counts counts = this[subjects[index]];
            BinaryPrimitives.WriteUInt64LittleEndian(entry, subjects[index]);
            BinaryPrimitives.WriteSingleLittleEndian(entry[8..], counts.Observed);
            BinaryPrimitives.WriteSingleLittleEndian(entry[12..], counts.Expected);
        }

        return Convert.ToBase64String(bytes);
    }

    /// <summary>Adds to a subject's counts, and says whether it is new.</summary>
    public bool Add(ulong subject, double observed, double expected)
    {
        ref Slot slot = ref SlotOf(subject);
        bool isNew = slot.Subject == 0;
        slot = new(subject, new((float)(slot.Counts.Observed + observed), (float)(slot.Counts.Expected + expected)));
        if (isNew && ++Count > _slots.Length / 4 * 3)
        {
            Rebuild(Count, least: -1, scale: 1);
        }

        return isNew;
    }

    /// <summary>Drops the subjects that weigh no more than <paramref name="least"/>, and scales the others' counts.</summary>
    public void Thin(float least, float scale) =>
        Rebuild(_slots.Count(slot => slot.Subject != 0 && slot.Counts.Weight > least), least, scale);

    private void Rebuild(int count, float least, float scale)
    {
        Slot[] old = _slots;
        (_slots, Count) = (new Slot[BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestSlots, count * 4 / 3 + 1))], count);
        foreach ((ulong subject, Counts counts) in old)
        {
            if (subject != 0 && counts.Weight > least)
            {
                SlotOf(subject) = new(subject, new(counts.Observed * scale, counts.Expected * scale));
            }
        }
    }

    // A file's subjects are anyone's choice, so the place is scrambled in a way that differs in each process.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ulong subject)
    {
        Slot[] slots = _slots;
        int at = (int)(subject * Scramble >> 40) & (slots.Length - 1);
        while (slots[at].Subject != subject && slots[at].Subject != 0)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return ref slots[at];
    }

    private readonly record struct Slot(ulong Subject, Counts Counts);
}

/// <param name="Observed">The clicks that a subject got.</param>
/// <param name="Expected">Those that its positions alone would have earned.</param>
internal readonly record struct Counts(float Observed, float Expected)
{
    /// <summary>How much is known of the subject.</summary>
    public float Weight => Observed + Expected;
}
