using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Preflib;

/// <summary>Reads PrefLib's ordinal ballots. If the header disagrees with them, the ballots win, with a warning.</summary>
internal sealed class PreflibReader(TextInput text, PreflibHeader header, string[] names)
{
    private readonly BallotParser _parser = new(text, names.Length, header.FirstNumber, header.CountMark);
    private readonly List<Ballot> _ballots = [];
    private long _voters;
    private long _orders;
    private long _entries;
    private bool _hasBrokenType;

    public static BallotVotes Read(TextInput text)
    {
        var header = new PreflibHeader(text);
        PreflibReader? reader = null;
        while (text.TryReadLine(out var line))
        {
            if (line.StartsWith('#'))
            {
                header.ReadComment(line);
            }
            else if (!line.IsEmpty && header.HasItems)
            {
                (reader ??= new(text, header, header.Close())).Add(line);
            }
            else if (!line.IsEmpty)
            {
                header.ReadOldLayout(Number.TryParseCount(line, out _) ? line : throw NoHeader(text, line));
            }
        }

        return reader is { _ballots.Count: > 0 }
            ? reader.Finish()
            : throw text.FaultOfFile("there are no ballots in it. Check that the file is whole.");
    }

    private static InvalidInputException NoHeader(TextInput text, ReadOnlySpan<char> line) => text.Fault(
        $"{Excerpt.Quoted(line)} comes before the number of alternatives. Start with a line like \"# NUMBER ALTERNATIVES: 4\".");

    private void Add(ReadOnlySpan<char> line)
    {
        var ballot = _parser.Parse(line);
        if (ballot.Voters > Limits.Magnitude - _voters)
        {
            throw text.Fault(Invariant($"the voters add up to over the limit of {Limits.Magnitude:0e0}. Use smaller counts."));
        }

        _voters += ballot.Voters;
        _orders++;
        BallotEntries.Add(ref _entries, Math.Max(1, ballot.Items.Length), text, text.Line);
        CheckType(ballot);
        if (ballot.Voters > 0)
        {
            _ballots.Add(ballot);
        }
    }

    private void CheckType(Ballot ballot)
    {
        if (_hasBrokenType || header.DataType is not var (type, line))
        {
            return;
        }

        string? breach = type.EndsWith('c') && ballot.Items.Length < names.Length ? "leaves alternatives out"
            : type.StartsWith('s') && ballot.Ranks.Where((rank, place) => rank != place + 1).Any() ? "has a tie"
            : null;
        if (breach is not null)
        {
            _hasBrokenType = true;
            text.Warn(text.Line,
                Invariant($"the ballot {breach}, though line {line} says {type}. Ballots are read as they stand."));
        }
    }

    private BallotVotes Finish()
    {
        if (header.Voters is var (voters, line) && voters != _voters)
        {
            WarnOfCount(line, voters, "voters", _voters);
        }
        else if (header.Orders is var (orders, ordersLine) && orders != _orders)
        {
            WarnOfCount(ordersLine, orders, "orders", _orders);
        }

        return new(names, _ballots);
    }

    private void WarnOfCount(long line, long claimed, string what, long found) =>
        text.Warn(line, Invariant($"the header says {claimed:N0} {what}, but the file has {found:N0}. Check that it is whole."));
}
