using Preford.Feedback;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>Reads a table with a row for each comparison of two items, and an optional weight.</summary>
internal sealed class ComparisonReader(TextInput text, TableReader table, ComparisonColumns columns)
{
    private static readonly string[] WeightLookalikes = ["weights", "count", "votes"];

    private readonly int _first = table.ColumnOf(columns.First)!.Value;
    private readonly int _second = table.ColumnOf(columns.Second)!.Value;
    private readonly int? _outcome = columns.HasOutcome ? table.ColumnOf(ComparisonColumns.Winner) : null;
    private readonly int? _weight = table.ColumnOf("weight");
    private long _selfMeetings;
    private (long Line, string Item) _firstSelfMeeting;

    private enum Outcome
    {
        First,
        Second,
        Tie,
    }

    public static ComparisonVotes Read(TextInput text, TablePreview preview)
    {
        var header = preview.FindHeader(row => ComparisonColumns.Of(row) is not null) ?? throw NoHeader(text, preview);
        using var table = new TableReader(text, header);
        return new ComparisonReader(text, table, ComparisonColumns.Of(header)!).ReadRows();
    }

    private static InvalidInputException NoHeader(TextInput text, TablePreview preview)
    {
        string advice = $"Name the columns {ComparisonColumns.Choices}.";
        if (preview.FindHeader(ComparisonColumns.IsNearMiss) is { } header)
        {
            return text.Fault(header.Line, $"the header {header} lacks a column that comparisons need. {advice}");
        }

        text.ThrowIfBadLineAhead();
        return text.FaultOfFile($"it has no header for comparisons. {advice}");
    }

    private ComparisonVotes ReadRows()
    {
        if (_weight is null && Array.Find(WeightLookalikes, name => table.Header.Has(name)) is { } lookalike)
        {
            text.Warn(table.Header.Line, $"the column \"{lookalike}\" is not used. If it weights the rows, call it \"weight\".");
        }

        var builder = new ComparisonsBuilder(text);
        while (table.MoveNext())
        {
            ReadRow(builder);
        }

        if (_selfMeetings > 0)
        {
            text.Warn(_firstSelfMeeting.Line, $"{_firstSelfMeeting.Item} is compared with itself. "
                + Invariant($"Such rows say nothing about the order, and are left out: {_selfMeetings:N0} in all."));
        }

        var votes = builder.Build();
        return votes.Comparisons.IsEmpty
            ? throw text.Fault(table.Header.Line, "there are no comparisons of two items under the header. Add a row for each.")
            : votes;
    }

    private void ReadRow(ComparisonsBuilder builder)
    {
        var first = table.Text(_first);
        var second = table.Text(_second);
        var outcome = _outcome is { } column ? OutcomeOf(table.Text(column), first, second) : Outcome.First;
        double weight = _weight is { } weights ? table.Weight(weights) : 1;
        if (first.SequenceEqual(second) && _selfMeetings++ == 0)
        {
            _firstSelfMeeting = (table.Line, Excerpt.Quoted(first));
        }

        bool swap = outcome == Outcome.Second;
        builder.Add(swap ? second : first, swap ? first : second, weight, outcome == Outcome.Tie);
    }

    private Outcome OutcomeOf(ReadOnlySpan<char> winner, ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        Outcome? byName = winner.SequenceEqual(first) ? Outcome.First : winner.SequenceEqual(second) ? Outcome.Second : null;
        Outcome? byWord = Is(winner, columns.First) ? Outcome.First
            : Is(winner, columns.Second) ? Outcome.Second
            : Is(winner, "tie") || Is(winner, "tie (bothbad)") || Is(winner, "both_bad") || Is(winner, "draw") ? Outcome.Tie
            : null;
        if (byName is not null && byWord is not null && byName != byWord && !first.SequenceEqual(second))
        {
            throw table.Fault($"the winner {Excerpt.Quoted(winner)} is both an item's name and a word for another outcome. "
                + "Rename the item, or use the columns \"winner,loser\".");
        }

        return byWord ?? byName ?? throw table.Fault($"the winner is {Excerpt.Quoted(winner)}. "
            + $"Give {columns.First}, {columns.Second}, tie, {Excerpt.Quoted(first)} or {Excerpt.Quoted(second)}.");
    }

    private static bool Is(ReadOnlySpan<char> cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The columns that name a comparison's two items. Unless they are winner and loser, a third says who won.</summary>
internal sealed record ComparisonColumns(string First, string Second)
{
    public const string Winner = "winner";

    private static readonly ComparisonColumns[] Known = [new("left", "right"), new("model_a", "model_b"), new(Winner, "loser")];

    public bool HasOutcome => First != Winner;

    public static string Choices => "\"winner,loser\", \"left,right,winner\" or \"model_a,model_b,winner\"";

    public static ComparisonColumns? Of(PreviewRow header) =>
        Array.Find(Known, columns => header.Has(columns.First, columns.Second, Winner));

    /// <summary>Whether the table is meant as comparisons, even if a column is missing or misspelt.</summary>
    public static bool Suggests(TablePreview preview) =>
        preview.FindHeader(row => Of(row) is not null || IsNearMiss(row)) is not null;

    public static bool IsNearMiss(PreviewRow row) =>
        row.Cells.Length > 1
        && !row.Cells.Any(cell => NumberReader.IsNumber(cell))
        && (row.Has(Winner) || row.Has("loser") || Known.Any(columns => row.Has(columns.First, columns.Second)));
}
