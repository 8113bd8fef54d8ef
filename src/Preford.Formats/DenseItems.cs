using System.Globalization;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>The items of a file that states their number first.</summary>
internal static class DenseItems
{
    /// <summary>The number that the current line claims, checked before anything of that size is made.</summary>
    public static int ReadCount(TextInput text, ReadOnlySpan<char> claim)
    {
        if (!Number.TryParseCount(claim, out long count) || count == 0)
        {
            throw text.Fault($"the number of items is {Excerpt.Quoted(claim)}. Give a whole number of 1 or more.");
        }

        return count <= Limits.DenseItems
            ? (int)count
            : throw text.Fault($"the number of items is {Excerpt.Quoted(claim)}, {OverLimit}");
    }

    public static string OverLimit =>
        Invariant($"over the limit of {Limits.DenseItems:N0} for ballots and matrices. Give more items as comparisons.");

    /// <summary>Puts each item's number after a name that several share.</summary>
    public static string[] Distinct(TextInput text, string[] names, int first)
    {
        var same = UnicodeText.Comparer;
        var shared = names.CountBy(name => name, same).Where(uses => uses.Value > 1).Select(uses => uses.Key).ToHashSet(same);
        var taken = names.ToHashSet(same);
        if (Array.Find(names, shared.Contains) is { } example)
        {
            text.WarnOfFile($"several alternatives share a name, such as {Excerpt.Quoted(example)}. Their numbers are added.");
        }

        for (int item = 0; item < names.Length; item++)
        {
            for (bool isTaken = shared.Contains(names[item]); isTaken; isTaken = !taken.Add(names[item]))
            {
                names[item] += Invariant($" ({item + first})");
            }
        }

        return names;
    }

    public static string NameOf(long number) => number.ToString(CultureInfo.InvariantCulture);
}
