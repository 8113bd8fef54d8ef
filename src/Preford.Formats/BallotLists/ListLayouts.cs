using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Tells a table of names from a table of numbers, by its first rows.</summary>
internal static class ListLayouts
{
    /// <summary>Lists of names, matches under headings that are not known, or else a table of numbers.</summary>
    public static VoteFormat Detect(TextInput text, TablePreview preview, PreviewRow header)
    {
        var body = BallotTableHeader.RowsUnder(preview, header);
        int[] all = Sequences.UpTo(header.Cells.Length);
        var isMarked = all.ToLookup(column => BallotTableHeader.Filled(body, column).Any(BallotTableHeader.IsMark));
        int[] places = [.. PlacesOf(header.Cells).Select(place => place.Column)];
        bool hasPlaces = places.Length > 1 && body.Length > 0, namesItems = header.Cells.Any(VoteWords.Items.IsMatch);
        if (hasPlaces && places.Except(isMarked[true]).Any(column => BallotTableHeader.Filled(body, column) is [_, ..])
            && !places.Intersect(isMarked[true]).Any())
        {
            return VoteFormat.Lists;
        }

        if (hasPlaces && places.All(column => VoteWords.PlaceOf(header.Cells[column]) is not null)
            && all.Except(places).All(column => IsAside(header, column) && !BallotTableHeader.IsIndex(header, column)))
        {
            string first = Excerpt.Quoted(BallotTableHeader.Filled(body, places[0]).FirstOrDefault(""));
            return Readings.Choose<VoteFormat>(
                [new(VoteFormat.Lists, "lists of items' numbers"), new(VoteFormat.Table, "a table of ranks")],
                $"{text.Name}: its columns are named for places, but hold numbers.",
                format => $"{first} is {(format == VoteFormat.Lists ? "the best item" : "the rank of")} "
                    + $"{(format == VoteFormat.Lists ? "under " : "")}{Excerpt.Quoted(header.Cells[places[0]])}",
                new Remedy.ChooseFormat("lists", "table")).Value;
        }

        int[] marks = [.. isMarked[true].Where(column => !IsAside(header, column))];
        bool namesRecur = isMarked[false].SelectMany(column => BallotTableHeader.Filled(body, column).Distinct())
            .CountBy(name => name).Any(uses => uses.Value > 1);
        bool hasLists = body.Any(row => row.Cells.Any(cell => cell.AsSpan().ContainsAny(ListCells.Marks)));
        bool hasPlaceRows = marks is [int only] && (header.Cells[only] == "" || VoteWords.Ranks.IsMatch(header.Cells[only])
            || BallotTableHeader.Filled(body, only).All(cell => VoteWords.PlaceOf(cell) is not null));
        bool hasOnlyNames = marks.Length == 0 && body.Length > 0 && (namesRecur || hasLists || !isMarked[true].Any());
        bool startsWithCounts = marks is [0] && NumberReader.IsNumber(header.Cells[0])
            && (namesRecur || hasLists || body.Any(row => row.Cells.Intersect(header.Cells[1..]).Any()));
        bool HoldsNames(ColumnName side) => side.Candidates(header).Except(isMarked[true])
            .Any(column => BallotTableHeader.Filled(body, column) is [_, ..]);
        return namesItems && !hasLists ? VoteFormat.Table
            : hasOnlyNames || (hasPlaceRows && namesRecur) || startsWithCounts ? VoteFormat.Lists
            : HoldsNames(ColumnName.Left) && HoldsNames(ColumnName.Right) ? VoteFormat.Comparisons
            : namesRecur && !namesItems && AreOpponents(header, body, isMarked[false]) ? VoteFormat.Comparisons
            : VoteFormat.Table;
    }

    /// <summary>Whether lines without separators are lists.</summary>
    public static bool AreLines(TablePreview preview) => NameGrid.RowsOf(preview) is [_, ..] rows
        && (NameGrid.AreSpaced(rows) || 2 * rows.Count(row => row.Cells[0].Contains('>')) >= rows.Count);

    /// <summary>The columns that a header names for places, best first.</summary>
    public static (int Place, int Column)[] PlacesOf(string[] headings)
    {
        static int? PlaceOf(string heading) =>
            Number.TryParseCount(heading, out long place) && place <= Limits.DenseItems ? (int)place : VoteWords.PlaceOf(heading);

        // Under "place,1,2" the numbers are voters.
        bool hasPlaceColumn =
            headings.Any(heading => VoteWords.Ranks.Match(heading) is { Success: true } word && word.Value == heading);
        var places = headings.Select(heading => hasPlaceColumn && NumberReader.IsNumber(heading)
            ? null
            : PlaceOf(heading) ?? PlaceOf(VoteWords.GridHeading.Match(heading).Groups["part"].Value)
                ?? VoteWords.PlaceOf(VoteWords.PlaceInQuestion.Match(heading).Value));
        return [.. places.Index().Where(one => one.Item is not null).Select(one => (one.Item!.Value, one.Index)).Order()];
    }

    /// <summary>Whether a column tells of the voter, and not of the items.</summary>
    public static bool IsAside(PreviewRow header, int column) =>
        BallotTableHeader.IsIndex(header, column) || VoteWords.Voters.IsMatch(header.Cells[column])
        || VoteWords.FormField.IsMatch(header.Cells[column]) || VoteWords.Background.IsMatch(header.Cells[column])
        || ColumnName.Weight.Candidates(header).Contains(column);

    // Two columns share names, and never have the same in one row.
    private static bool AreOpponents(PreviewRow header, PreviewRow[] body, IEnumerable<int> textColumns)
    {
        string[][] full = [.. textColumns.Select(column => BallotTableHeader.Filled(body, column))
            .Where(cells => cells.Length == body.Length).Take(body.Length + 10)];
        return !header.Cells.Any(heading => VoteWords.FormField.IsMatch(heading) || VoteWords.Voters.IsMatch(heading))
            && full.Any(one => full.Any(other =>
                one.Intersect(other).Any() && one.Zip(other).All(row => row.First != row.Second)));
    }
}
