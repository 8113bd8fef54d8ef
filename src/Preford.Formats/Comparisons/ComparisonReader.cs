using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>Reads a table with a row for each comparison of two items, and an optional weight.</summary>
internal sealed class ComparisonReader(
    TextInput text, TableReader table, ComparisonColumns columns, CellMeaning? scores, bool keepsSources)
{
    private readonly int? _judge = keepsSources ? ColumnName.Judge.Find(table) : null;
    private readonly ItemNames _judges = new();
    private readonly List<ComparisonSource> _sources = [];
    private readonly int? _weight = ColumnName.Weight.Find(table);
    private readonly int[] _remarks = ComparisonColumns.Remarks(table.Header);
    private readonly OutcomeWords _words = new(table.Header.Cells[columns.First], table.Header.Cells[columns.Second]);
    private readonly Notes _selfMeetings = new("Such rows say nothing about the order, and are left out");
    private readonly Notes _unplayed = new("Such rows are left out");

    public static ComparisonVotes Read(TextInput text, TablePreview preview, CellMeaning? scores, bool keepsSources = false)
    {
        using var table = new TableReader(text, preview.FindHeader(ComparisonColumns.IsHeader) ?? throw NoHeader(text, preview));
        var columns = ComparisonColumns.Of(table);
        return scores is null || columns is { AreSides: true, Scores: not null }
            ? new ComparisonReader(text, table, columns, scores, keepsSources).ReadRows()
            : throw new InvalidInputException($"{text.Name}:", new Remedy.DropCells());
    }

    private static InvalidInputException NoHeader(TextInput text, TablePreview preview)
    {
        string advice = $"Name the columns {ComparisonColumns.Choices}.";
        if ((preview.FindHeader(ComparisonColumns.IsNearMiss) ?? BallotTableHeader.Find(preview)) is { } header)
        {
            return ColumnName.Unclear(
                $"the header {header} lacks a column that comparisons need. {advice}",
                "left=NAME,right=NAME,winner=NAME",
                fault => text.Fault(header.Line, fault));
        }

        text.ThrowIfBadLineAhead();
        return text.FaultOfFile($"it has no header for comparisons. {advice}");
    }

    private ComparisonVotes ReadRows()
    {
        var builder = new ComparisonsBuilder(text);
        while (table.MoveNext())
        {
            ReadRow(builder);
        }

        _selfMeetings.Report(text);
        _unplayed.Report(text);
        ComparisonSources? sources = keepsSources ? new(_judges.Names, _sources, columns.AreSides) : null;
        var votes = ComparedNames.Settle(text, builder.Build() with { Sources = sources }, mayHaveDraws: !columns.AreSides);
        return votes.Comparisons.IsEmpty
            ? throw text.Fault(table.Header.Line, "there are no comparisons of two items under the header. Add a row for each.")
            : votes;
    }

    private void ReadRow(ComparisonsBuilder builder)
    {
        var first = table.Text(columns.First);
        var second = table.Text(columns.Second);
        if ((IsFlaggedDraw() ? Outcome.Tie : columns.AreSides ? WhoWon(first, second) : WinOrDraw()) is not { } outcome)
        {
            _unplayed.Add(table.Line, "", "the match has no score");
            return;
        }

        double weight = _weight is { } weights ? table.Weight(weights) : 1;
        if (first.SequenceEqual(second) && !OutcomeWords.IsDraw(first))
        {
            _selfMeetings.Add(table.Line, first, " is compared with itself");
        }
        else if (first.SequenceEqual(second))
        {
            _unplayed.Add(table.Line, first, " stands for a draw of items that it does not name");
            return;
        }

        bool swap = outcome == Outcome.Second;
        builder.Add(swap ? second : first, swap ? first : second, weight, outcome == Outcome.Tie);
        if (keepsSources && !first.SequenceEqual(second))
        {
            _sources.Add(new(_judge is int judge ? _judges.NumberOf(table[judge]) : 0, WinnerIsRight: swap));
        }
    }

    private bool IsFlaggedDraw() => columns.Draw is { } column && table[column] switch
    {
        "" or "0" or "false" or "False" or "FALSE" => false,
        var cell => cell.ToString().ToLowerInvariant() switch
        {
            "1" or "1.0" or "true" or "t" or "yes" or "y" or "x" or "✓" or "draw" or "tie" => true,
            "0.0" or "f" or "no" or "n" => false,
            var word when VoteWords.IsBlank(word) => false,
            _ => throw ColumnName.Unclear(
                $"the cell under {Excerpt.Quoted(table.Header.Cells[column])} is {Excerpt.Quoted(cell)}. "
                    + "Give true or false, unless the column does not mark draws.",
                "draw=",
                table.Fault),
        },
    };

    // Files that put the winner first still have to put someone first in a draw.
    private Outcome WinOrDraw() =>
        (columns.Result is { } result && table[result] is var cell && !VoteWords.IsBlank(cell)
            && (_words.Any(cell) == Outcome.Tie || (OutcomeWords.ScoreOf(cell) is var (one, other) && one == other)))
        || IsRemarkedDraw()
        || (columns.Scores is var (first, second) && NumberReader.IsNumber(table[first])
            && table[first].SequenceEqual(table[second]))
            ? Outcome.Tie
            : Outcome.First;

    private bool IsRemarkedDraw()
    {
        foreach (int column in _remarks)
        {
            if (OutcomeWords.IsDraw(table[column]) && !VoteWords.IsBlank(table[column]))
            {
                return true;
            }
        }

        return false;
    }

    private Outcome? WhoWon(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        if (columns.Result is { } result && (columns.Scores is null || !table[result].IsEmpty))
        {
            return OutcomeOf(table.Text(result), first, second);
        }

        var (left, right) = columns.Scores!.Value;
        return VoteWords.IsBlank(table[left]) || VoteWords.IsBlank(table[right])
            ? null
            : ByScore(table.Number(left, "the score"), table.Number(right, "the score"));
    }

    private Outcome ByScore(double first, double second) =>
        first == second ? Outcome.Tie : first > second == (scores != CellMeaning.Ranks) ? Outcome.First : Outcome.Second;

    private Outcome OutcomeOf(ReadOnlySpan<char> winner, ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        Outcome? byName = winner.SequenceEqual(first) ? Outcome.First : winner.SequenceEqual(second) ? Outcome.Second : null;
        Outcome? byWord = byName is null ? _words.Any(winner) : _words.Certain(winner);
        if (byName is not null && byWord is not null && byName != byWord && !first.SequenceEqual(second))
        {
            throw table.Fault($"the winner {Excerpt.Quoted(winner)} is both an item's name and a word for another outcome. "
                + "Rename the item, or use the columns \"winner,loser\".");
        }

        return byWord ?? byName
            ?? (OutcomeWords.ScoreOf(winner) is var (one, other) ? ByScore(one, other)
                : UnicodeText.Comparer.Equals(winner.ToString(), first.ToString()) ? Outcome.First
                : UnicodeText.Comparer.Equals(winner.ToString(), second.ToString()) ? Outcome.Second
                : throw table.Fault($"the winner is {Excerpt.Quoted(winner)}. Give {table.Header.Cells[columns.First]}, "
                    + $"{table.Header.Cells[columns.Second]}, tie, {Excerpt.Quoted(first)} or {Excerpt.Quoted(second)}."));
    }

    /// <summary>Counts the rows of one kind without allocating, and warns at the first.</summary>
    private sealed class Notes(string outcome)
    {
        private (long Line, string Text) _first;
        private long _count;

        public void Add(long line, ReadOnlySpan<char> cell, string problem) =>
            _first = _count++ > 0 ? _first : (line, (cell.IsEmpty ? "" : Excerpt.Quoted(cell)) + problem);

        public void Report(TextInput text)
        {
            if (_count > 0)
            {
                text.Warn(_first.Line, Invariant($"{_first.Text}. {outcome}: {_count:N0} in all."));
            }
        }
    }
}
