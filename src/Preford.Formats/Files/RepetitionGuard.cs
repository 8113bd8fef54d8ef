using System.Buffers;

namespace Preford.Formats.Files;

/// <summary>Refuses a text that repeats itself without end, as a small gzip file or a pipe can.</summary>
/// <remarks>Blank lines, comments and repeated judgments take no memory, so no other limit would stop them.</remarks>
internal sealed class RepetitionGuard(string file)
{
    private const int ProbeBytes = 256, LongestPeriod = 64 * 1024;

    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n,;"u8);

    private long _repeatedBytes;

    /// <summary>Takes the next block of the text.</summary>
    public void Add(ReadOnlySpan<byte> block)
    {
        _repeatedBytes = !block.ContainsAnyExcept(Blanks) || IsPeriodic(block) ? _repeatedBytes + block.Length : 0;
        if (_repeatedBytes > FileLimits.RepeatedBytes)
        {
            throw new InvalidInputException(
                Invariant($"{file}: the same or blank lines repeat for more than the limit of {FileLimits.RepeatedBytes:N0} ")
                + "bytes. Check that it is the right file.");
        }
    }

    // The period is the distance to where the start of the first whole line comes again.
    private static bool IsPeriodic(ReadOnlySpan<byte> block)
    {
        var text = block[Math.Max(0, block.IndexOfAny("\r\n"u8))..];
        if (text.Length < 4 * ProbeBytes)
        {
            return false;
        }

        int period = text[1..Math.Min(text.Length / 2, LongestPeriod)].IndexOf(text[..ProbeBytes]) + 1;
        return period > 0 && text[period..].SequenceEqual(text[..^period]);
    }
}
