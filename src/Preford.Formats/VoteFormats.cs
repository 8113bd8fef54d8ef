using System.Text.RegularExpressions;
using Preford.Formats.BallotTables;
using Preford.Formats.Comparisons;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Detects the format of a file of votes from its first lines.</summary>
internal static partial class VoteFormats
{
    private const string Comments = @"(?>(?>\s*)\#.*\n)*";
    private const string TitleLine = @"(?>(?>\s*)(?:[^0-9]|[0-9]+ *\p{L}).*\n)";
    private const string Count = @"\A" + Comments + TitleLine + @"{0,5}?(?>\s*)[0-9]+[ \t]*\n" + Comments;

    [GeneratedRegex(@"\A(?>\s*\#.*\n)*?\s*\#\s*(NUMBER\sALTERNATIVES|ALTERNATIVE\sNAME\s[0-9]+)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex PreflibStart { get; }

    [GeneratedRegex(Count + @"\s*1[ \t]*,(?![0-9]+[ \t]+[-0-9])")]
    private static partial Regex OldPreflibStart { get; }

    [GeneratedRegex(Count)]
    private static partial Regex MatrixStart { get; }

    public static VoteFormat Detect(TextInput text)
    {
        if (PreflibStart.IsMatch(text.Ahead))
        {
            return VoteFormat.Preflib;
        }

        var preview = new TablePreview(text);
        if (ComparisonColumns.Suggests(preview))
        {
            return VoteFormat.Comparisons;
        }

        if (OldPreflibStart.IsMatch(text.Ahead))
        {
            return VoteFormat.Preflib;
        }

        // A count above a table's header is a title, and one below it is an item that nobody ranked.
        var header = BallotTableHeader.Find(preview);
        if (MatrixStart.IsMatch(text.Ahead) && (header is null || !BallotTableHeader.StartsTable(preview, header)))
        {
            return VoteFormat.Matrix;
        }

        if (header is not null)
        {
            return VoteFormat.Table;
        }

        text.ThrowIfBadLineAhead();
        var first = text.Ahead.TrimStart();
        throw text.FaultOfFile(
            $"it starts with {Excerpt.Quoted(first[..Math.Max(0, first.IndexOf('\n'))])}, "
            + "which is not PrefLib ballots, a table of ranks or ratings, comparisons or a matrix.",
            new Remedy.NameFormat());
    }
}

/// <summary>The kinds of file that hold votes.</summary>
internal enum VoteFormat
{
    /// <summary>PrefLib's soc, soi, toc or toi, in the current layout or the old one.</summary>
    Preflib,

    /// <summary>A row for each item, and a column for each voter.</summary>
    Table,

    /// <summary>A row for each comparison of two items.</summary>
    Comparisons,

    /// <summary>LOLIB's n, and then n × n numbers.</summary>
    Matrix,
}
