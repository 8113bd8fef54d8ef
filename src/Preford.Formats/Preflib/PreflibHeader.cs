using Preford.Formats.Text;

namespace Preford.Formats.Preflib;

/// <summary>The metadata before a PrefLib file's ballots.</summary>
internal sealed class PreflibHeader(TextInput text)
{
    private const string NameKey = "ALTERNATIVE NAME ";

    private readonly Dictionary<long, (string Name, long Line)> _names = [];
    private int? _itemCount;
    private bool _isClosed;

    /// <summary>What follows a ballot's count: a colon, or a comma in the old layout.</summary>
    public char CountMark { get; private set; } = ':';

    public (string Name, long Line)? DataType { get; private set; }

    public (long Count, long Line)? Voters { get; private set; }

    public (long Count, long Line)? Orders { get; private set; }

    /// <summary>The number of the first alternative. Some of PrefLib's files count from 0.</summary>
    public int FirstNumber => _names.ContainsKey(0) ? 0 : 1;

    public bool HasItems => _itemCount is not null || _names.Count > 0;

    /// <summary>Takes in a line such as <c># NUMBER VOTERS: 9</c>. Any other comment is passed over.</summary>
    public void ReadComment(ReadOnlySpan<char> line)
    {
        int colon = line.IndexOf(':');
        var value = line[(colon + 1)..].Trim();
        switch (colon < 0 ? "" : line[1..colon].Trim().ToString().Replace('\u00A0', ' ').ToUpperInvariant())
        {
            case "NUMBER ALTERNATIVES":
                _itemCount = _itemCount is null && !_isClosed ? DenseItems.ReadCount(text, value) : throw SecondHeader();
                break;
            case "NUMBER VOTERS":
                Voters = Claim(value, "voters");
                break;
            case "NUMBER UNIQUE ORDERS":
                Orders = Claim(value, "orders");
                break;
            case "DATA TYPE":
                DataType = (ReadDataType(value), text.Line);
                break;
            case var key when key.StartsWith(NameKey, StringComparison.Ordinal):
                AddName(key.AsSpan(NameKey.Length), _isClosed ? throw LateName() : value);
                break;
        }
    }

    /// <summary>Reads the old layout: n, a line <c>number,name</c> for each, and <c>voters,sum of counts,orders</c>.</summary>
    public void ReadOldLayout(ReadOnlySpan<char> firstLine)
    {
        CountMark = ',';
        _itemCount = DenseItems.ReadCount(text, firstLine);
        while (_names.Count < _itemCount)
        {
            var line = NextLine();
            int comma = line.IndexOf(',');
            if (comma < 0 || !Number.TryParseCount(line[..comma], out _))
            {
                throw text.Fault(Invariant($"{Excerpt.Quoted(line)} stands where one of {_itemCount} names belongs. ")
                    + "Give a line like \"1,Name\" for each alternative.");
            }

            AddName(line[..comma], line[(comma + 1)..].Trim());
        }

        string totals = NextLine().ToString();
        if (totals.Split(',') is not [var voters, var sum, var orders] || !Number.TryParseCount(voters, out _))
        {
            throw text.Fault($"{Excerpt.Quoted(totals)} stands where \"voters,sum of counts,orders\" belongs. "
                + "Check that line, and the number of items at the top.");
        }

        (Voters, Orders) = (Claim(sum, "voters"), Claim(orders, "orders"));
    }

    /// <summary>Ends the header, and gives each alternative a distinct name.</summary>
    public string[] Close()
    {
        _isClosed = true;
        int count = _itemCount ?? _names.Count, first = FirstNumber;
        if (_names.Keys.DefaultIfEmpty().Max() is var last && last - first >= count)
        {
            throw text.Fault(_names[last].Line,
                Invariant($"alternative {last} is named, but there are {count}. Correct either."));
        }

        if (_names.Count > 0 && _names.Count < count)
        {
            text.WarnOfFile(Invariant($"only {_names.Count} of its {count} alternatives are named. The rest go by number."));
        }

        return DenseItems.Distinct(text, [.. Enumerable.Range(first, count).Select(GivenName)], first);
    }

    private InvalidInputException SecondHeader() =>
        text.Fault("a second header starts here, as in files that were joined. Give one election at a time.");

    private InvalidInputException LateName() => text.Fault("the header goes on below a ballot. Put all names above the ballots.");

    private string GivenName(int number) =>
        _names.GetValueOrDefault(number).Name is { Length: > 0 } name ? name : DenseItems.NameOf(number);

    private void AddName(ReadOnlySpan<char> numberText, ReadOnlySpan<char> name)
    {
        if (!Number.TryParseCount(numberText, out long number) || number > Limits.DenseItems || _names.Count == Limits.DenseItems)
        {
            throw text.Fault($"an alternative's number is {Excerpt.Quoted(numberText)}. "
                + Invariant($"Give a whole number up to the limit of {Limits.DenseItems:N0}."));
        }

        if (!_names.TryAdd(number, (name.ToString(), text.Line)))
        {
            throw text.Fault(Invariant($"alternative {number} was already named on line {_names[number].Line}. ")
                + "Name each one once, and check the number of items at the top.");
        }
    }

    private string ReadDataType(ReadOnlySpan<char> value) =>
        value.ToString().ToLowerInvariant() is ("soc" or "soi" or "toc" or "toi") and var type
            ? type
            : throw text.Fault($"the data type is {Excerpt.Quoted(value)}. Give ballots of type soc, soi, toc or toi.");

    private (long, long) Claim(ReadOnlySpan<char> value, string what) =>
        Number.TryParseCount(value, out long count) && count <= Limits.Magnitude
            ? (count, text.Line)
            : throw text.Fault(Invariant(
                $"the number of {what} is {Excerpt.Quoted(value)}. Give a whole number up to {Limits.Magnitude:0e0}."));

    private ReadOnlySpan<char> NextLine()
    {
        while (text.TryReadLine(out var line))
        {
            if (line is not ([] or ['#', ..]))
            {
                return line;
            }
        }

        throw text.Fault("the file ends within its header. Check that it is whole, and the number of items at the top.");
    }
}
