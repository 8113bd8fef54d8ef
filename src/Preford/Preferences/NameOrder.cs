namespace Preford.Preferences;

/// <summary>Sorts names in <see cref="ByteOrder"/>, mostly by a number made of their first few letters.</summary>
internal static class NameOrder
{
    private const char PastAscii = '\x80';

    /// <summary>The names' places, in the order of the names.</summary>
    public static int[] Of(IReadOnlyList<string> names)
    {
        int shared = names.Count == 0 ? 0 : names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        ulong[] keys = [.. names.Select(name => KeyOf(name.AsSpan(shared)))];
        int[] order = Sequences.UpTo(names.Count);
        Array.Sort(keys, order);
        Comparison<int> inFull = (x, y) => ByteOrder.Instance.Compare(names[x], names[y]);
        for (int start = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || keys[end] != keys[start])
            {
                order.AsSpan(start..end).Sort(inFull);
                start = end;
            }
        }

        return order;
    }

    // Letters past ASCII share one byte and end the key, so that keys never contradict the full comparison.
    private static ulong KeyOf(ReadOnlySpan<char> name)
    {
        ulong key = 0;
        for (int i = 0; i < Math.Min(name.Length, sizeof(ulong)) && (i == 0 || name[i - 1] < PastAscii); i++)
        {
            key |= (ulong)Math.Min(name[i], PastAscii) << (8 * (sizeof(ulong) - 1 - i));
        }

        return key;
    }
}
