using System.Globalization;
using System.Text.Json;
using Preford.Formats.Json;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Clicks;

/// <summary>Reads the times of one log, and keeps the first that cannot be read. Only a replay needs them.</summary>
internal sealed class LogTimes
{
    // As seconds this would be in the year 5138, and as milliseconds it is in 1973.
    private const double LeastMilliseconds = 1e11;

    // The year 2200. A later count is some other number.
    private const double MostSeconds = 7.26e9;

    private static readonly string[] Compact = ["yyyyMMdd", "yyyyMMddHHmmss"];

    public string? Fault { get; private set; }

    /// <summary>Reads a date of ISO 8601, or seconds, milliseconds or smaller units since 1970. Null if there is none.</summary>
    public DateTimeOffset? Of(ReadOnlySpan<char> text, string file, long line)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        if (NumberColumn.TryParseDate(text, out DateTimeOffset time) || (text is ['2', '0', ..]
            && DateTimeOffset.TryParseExact(
                text, Compact, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time)))
        {
            return time;
        }

        bool isCount = Number.TryParse(text, out double count) && count >= 0;
        while (isCount && count >= LeastMilliseconds)
        {
            count /= 1000;
        }

        if (isCount && count <= MostSeconds)
        {
            return DateTimeOffset.UnixEpoch.AddSeconds(count);
        }

        Fault ??= Invariant($"{file}:{line}: the time is {Excerpt.Quoted(text)}, so the log cannot be put in order. ")
            + "Write it as 2025-01-31T09:30:00Z or as seconds since 1970, or leave the times out.";
        return null;
    }

    public DateTimeOffset? Of(JsonElement? value, string file, long line) =>
        value is { ValueKind: not JsonValueKind.Null } given ? Of(JsonRecords.TextOf(given), file, line) : null;
}
