using nietras.SeparatedValues;

namespace Preford.Formats.Tables;

/// <summary>How rows are cut into cells (RFC 4180, with padding allowed around a cell).</summary>
internal static class CsvSyntax
{
    /// <summary>The rarer a separator is inside a cell, the earlier it is tried.</summary>
    public const string Separators = "\t;,";

    public static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer };

    /// <summary>Whether every quote opens a cell, closes one, or is doubled inside one.</summary>
    /// <remarks>Sep takes any quote to start a quoted stretch, so a stray one would swallow the rows after it.</remarks>
    public static bool QuotesAreSound(ReadOnlySpan<char> row, char separator)
    {
        while (row.IndexOf('"') is >= 0 and int open)
        {
            if (row[..open].TrimEnd(' ') is [.., var before] && before != separator)
            {
                return false;
            }

            row = row[open..];
            while (row.StartsWith('"'))
            {
                int close = row[1..].IndexOf('"');
                if (close < 0)
                {
                    return false;
                }

                row = row[(close + 2)..];
            }

            if (row.TrimStart(' ') is [var after, ..] && after != separator)
            {
                return false;
            }
        }

        return true;
    }
}
