using System.Text.RegularExpressions;
using Preford.Formats.BallotLists;
using Preford.Formats.BallotTables;
using Preford.Formats.Comparisons;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Detects the format of a file of votes from its first lines.</summary>
internal static partial class VoteFormats
{
    private const int WidestHeader = 1_000, TallestSideways = 6;
    private const string Comments = @"(?>(?>\s*)\#.*\n)*";
    private const string TitleLine = @"(?>(?>\s*)(?:[^0-9]|[0-9]+ *\p{L}).*\n)";
    private const string Count = @"\A" + Comments + TitleLine + @"{0,5}?(?>\s*)[0-9]+[ \t]*\n" + Comments;

    private static readonly ColumnName[] Roles =
    [
        ColumnName.Winner, ColumnName.Loser, ColumnName.Left, ColumnName.Right, ColumnName.LeftScore, ColumnName.RightScore,
        ColumnName.Ballot, ColumnName.Chosen, ColumnName.Place, ColumnName.Rating,
    ];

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
        var header = BallotTableHeader.Find(preview);
        if (header is not null && IsSideways(preview, header))
        {
            throw text.FaultOfFile("its headings run down the first column. Transpose it, so that they make the first row.");
        }

        if ((preview.FindHeader(row => MayBeHeader(row) && ComparisonColumns.IsHeader(row)) is { } named
                && !IsSquare(preview, named))
            || (header is not null && preview.FindHeader(row => row.Cells.Length == 1 && NamesOutcome(row)) is not null)
            || (preview.FindHeader(row => MayBeHeader(row) && ComparisonColumns.IsNearMiss(row)) is { } nearMiss
                && !HasNamedEdges(preview, nearMiss)))
        {
            return VoteFormat.Comparisons;
        }

        if (preview.FindHeader(row => MayBeHeader(row) && ChoiceReader.IsHeader(row)) is not null)
        {
            return VoteFormat.Choices;
        }

        if (BltReader.Start.IsMatch(text.Ahead))
        {
            return VoteFormat.Blt;
        }

        if (OldPreflibStart.IsMatch(text.Ahead))
        {
            return VoteFormat.Preflib;
        }

        // A count above a table's header is a title, and one below it is an item that nobody ranked.
        if (MatrixStart.IsMatch(text.Ahead) && (header is null || !BallotTableHeader.StartsTable(preview, header)))
        {
            return VoteFormat.Matrix;
        }

        if (AbifReader.Fits(text.Ahead))
        {
            return VoteFormat.Abif;
        }

        if (header is not null || ListLayouts.AreLines(preview))
        {
            return header is null || ListLayouts.AreLines(preview) ? VoteFormat.Lists : ListLayouts.Detect(text, preview, header);
        }

        text.ThrowIfBadLineAhead();
        var first = text.Ahead.TrimStart();
        throw text.FaultOfFile(
            $"it starts with {Excerpt.Quoted(first[..Math.Max(0, first.IndexOf('\n'))])}, "
            + "which is not ballots, a table of ranks or ratings, comparisons or a matrix.",
            new Remedy.NameFormat());
    }

    /// <summary>Whether a matrix is a table with names, and not LOLIB's.</summary>
    public static bool HasNamedEdges(TextInput text) =>
        new TablePreview(text) is var preview && BallotTableHeader.Find(preview) is { } header && HasNamedEdges(preview, header);

    private static bool HasNamedEdges(TablePreview preview, PreviewRow header) =>
        BallotTableHeader.RowsUnder(preview, header) is { Length: > 1 } rows
        && 2 * rows.Count(row => row.Cells.Intersect(header.Cells).Any(name => name != "")) > rows.Length
        && BallotTableHeader.StartsTable(preview, header);

    private static bool IsSquare(TablePreview preview, PreviewRow header) => HasNamedEdges(preview, header)
        && BallotTableHeader.RowsUnder(preview, header).Select(row => row.Cells.FirstOrDefault())
            .SequenceEqual(header.Cells[1..]);

    private static bool NamesOutcome(PreviewRow row) => row.Has("winner") || row.Has("loser");

    /// <summary>Whether the first column, but for one blank, holds the headings of comparisons or of choices.</summary>
    private static bool IsSideways(TablePreview preview, PreviewRow header)
    {
        PreviewRow[] rows = [.. preview.Splits.SelectMany(split => split).Where(row => row.Separator == header.Separator)];
        var side = new PreviewRow(BallotTableHeader.Filled(rows, column: 0), ColumnMap.None);
        return rows.Length is > 1 and <= TallestSideways && side.Cells.Length >= rows.Length - 1
            && (side.Cells.Length > 1 || NamesOutcome(side)) && side.Cells.All(IsRole)
            && rows.Count(row => row.Cells.Skip(1).Any(cell => !VoteWords.IsBlank(cell) && !NumberReader.IsNumber(cell))) > 1
            && !ComparisonColumns.IsHeader(header) && !ChoiceReader.IsHeader(header);

        static bool IsRole(string cell) => cell.Length > 1 && Roles.Any(role => role.IsIn(new([cell], ColumnMap.None)));
    }

    // Looking for many names in rows that are all numbers, or thousands wide, would only cost time.
    private static bool MayBeHeader(PreviewRow row) =>
        row.Cells.Length is > 1 and <= WidestHeader && row.Cells.Count(cell => !NumberReader.IsNumber(cell)) > 1;
}

/// <summary>The kinds of file that hold votes.</summary>
internal enum VoteFormat
{
    /// <summary>PrefLib's soc, soi, toc or toi, in the current layout or the old one.</summary>
    Preflib,

    /// <summary>Ranks or ratings, with a row for each item and a column for each voter, or the other way round.</summary>
    Table,

    /// <summary>A row for each comparison of two items.</summary>
    Comparisons,

    /// <summary>LOLIB's n and then n × n numbers, or a table with the same names on both edges.</summary>
    Matrix,

    /// <summary>A row for each voter's rank or rating of one item.</summary>
    Choices,

    /// <summary>Names in the order of preference.</summary>
    Lists,

    /// <summary>The ballot files of programs that count single transferable votes.</summary>
    Blt,

    /// <summary>The Aggregated Ballot Information Format.</summary>
    Abif,
}
