using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Preflib;

/// <summary>Parses lines like <c>7: 2,{1,4},3</c>, where seven voters put 2 first and tie 1 with 4.</summary>
internal sealed class BallotParser(TextInput text, int itemCount, int firstNumber, char countMark)
{
    private readonly List<int> _items = [];
    private readonly List<int> _ranks = [];
    private readonly long[] _lastLineOf = new long[itemCount];

    public Ballot Parse(ReadOnlySpan<char> line)
    {
        int mark = line.IndexOf(countMark);
        if (mark < 0 || !Number.TryParseCount(line[..mark], out long voters))
        {
            throw Malformed($"{Excerpt.Quoted(line)} does not start with a count of voters");
        }

        _items.Clear();
        _ranks.Clear();
        if (line[(mark + 1)..] is { IsEmpty: false } order)
        {
            ParseOrder(order);
        }

        return new([.. _items], [.. _ranks], voters);
    }

    private void ParseOrder(ReadOnlySpan<char> order)
    {
        bool isInTie = false;
        int rank = 0;
        foreach (var range in order.Split(','))
        {
            var entry = order[range].Trim();
            rank = isInTie ? rank : _items.Count + 1;
            bool opens = !isInTie && entry.StartsWith('{');
            bool closes = (isInTie || opens) && entry.EndsWith('}');
            entry = entry[(opens ? 1 : 0)..^(closes ? 1 : 0)];
            if (!(opens && closes && entry.IsWhiteSpace()))
            {
                _items.Add(ItemOf(entry));
                _ranks.Add(rank);
            }

            isInTie = (isInTie || opens) && !closes;
        }

        if (isInTie)
        {
            throw Malformed("a brace is not closed");
        }
    }

    private int ItemOf(ReadOnlySpan<char> entry)
    {
        if (!Number.TryParseCount(entry, out long number))
        {
            throw Malformed($"{(entry.IsEmpty ? "nothing" : Excerpt.Quoted(entry))} stands where an alternative belongs");
        }

        if (number < firstNumber || number - firstNumber >= itemCount)
        {
            throw text.Fault($"there is no alternative {Excerpt.Quoted(entry)}. "
                + Invariant($"Use the numbers from {firstNumber} to {firstNumber + itemCount - 1}, or correct the header."));
        }

        int item = (int)number - firstNumber;
        if (_lastLineOf[item] == text.Line)
        {
            throw text.Fault(Invariant($"alternative {number} is on the ballot twice. Keep one of its places."));
        }

        _lastLineOf[item] = text.Line;
        return item;
    }

    private InvalidInputException Malformed(string fault) =>
        text.Fault($"{fault}. Write a ballot like \"7{countMark} 2,{{1,4}},3\", with ties in braces.");
}
