using Preford.Feedback;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>A table of numbers read with a row for each voter, as forms export them. Not every column is an item.</summary>
internal sealed class VoterRows
{
    private const int Strict = 3;

    private readonly TextInput _text;
    private readonly NumberTable _table;
    private readonly IGrouping<string, Marks>[] _questions;
    private readonly Marks[] _items;
    private readonly Marks[] _voters;
    private readonly Marks? _weights;

    public VoterRows(TextInput text, NumberTable table)
    {
        (_text, _table) = (text, table);
        Marks[] columns = [.. table.Columns.Where(column => column.Cells.Count > 0)];
        Marks[] all = table.LabelAsMarks is { } label ? [label, .. columns] : columns;
        string? weight = ColumnName.Weight.Find(table.Header, fault => text.Fault(table.Header.Line, fault)) is { } column
            ? table.Header.Cells[column]
            : null;
        _questions = Questions(all);

        // Columns like "Age" or "Weight" are items only if the rows are rankings with them.
        Marks[] likely = Array.FindAll(all, marks => marks.Name != weight && !VoteWords.Voters.IsMatch(marks.Name)
            && !VoteWords.Background.IsMatch(marks.Name) && !VoteWords.FormField.IsMatch(marks.Name));
        Marks[][] choices = _questions is [var question, ..] ? [[.. question]] : [likely, [.. likely.Intersect(columns)], all];
        (_items, _voters, Places) = choices.DistinctBy(items => items.Length)
            .Select(items => (Items: items, Voters: Marks.Transposed(items, table.RowNames)))
            .Select(choice => (choice.Items, choice.Voters, Places: new PlaceFit(choice.Voters, choice.Items.Length)))
            .MaxBy(choice => choice.Places.Strength == Strict && (choice.Items.Length <= likely.Length || !choice.Places.HasGaps)
                ? choice.Items.Length
                : 0);
        _weights = Array.Find(all, marks => marks.Name == weight && !_items.Contains(marks));
        Names = Array.ConvertAll(
            _items, item => _questions is [] ? item.Name : VoteWords.GridHeading.Match(item.Name).Groups["part"].Value);
    }

    public string[] Names { get; }

    public PlaceFit Places { get; }

    /// <summary>The questions that several columns share, as in "Rank these [Fig]" and "Rank these [Pear]".</summary>
    public static IGrouping<string, Marks>[] Questions(Marks[] columns) =>
    [
        .. columns.Where(column => VoteWords.GridHeading.IsMatch(column.Name))
            .GroupBy(column => VoteWords.GridHeading.Match(column.Name).Groups["question"].Value)
            .Where(question => question.Count() > 1 && !VoteWords.Voters.IsMatch(question.Key)),
    ];

    public BallotVotes Read(CellMeaning? given)
    {
        if (Fault() is { } fault)
        {
            throw _text.Fault(_table.Header.Line, fault);
        }

        if (_table.Columns.Except(_items).Where(column => column != _weights).Select(column => column.Name).ToArray()
            is [_, ..] unused)
        {
            _text.Warn(_table.Header.Line, $"these columns are not read as items: {CellReadings.Listed(unused)}.");
        }

        if (_weights is not null)
        {
            Weigh(_weights);
        }
        else
        {
            _ = CountColumn.Find(_text, _table.Header, UnusedCells);
        }

        var named = _table.HasWordedPlaces ? CellMeaning.Ranks : VoteWords.MeaningOf([.. _questions.Select(asked => asked.Key)]);
        return CellReadings.Choose(_text, Names, _voters, Places, given, named);
    }

    private IEnumerable<string> UnusedCells(int column) =>
        _items.Any(item => item.Name == _table.Header.Cells[column]) ? []
        : column == _table.Label ? _table.RowNames
        : _table.Columns.Where(marks => marks.Name == _table.Header.Cells[column])
            .SelectMany(marks => marks.Cells).Select(cell => Invariant($"{cell.Value}"));

    private string? Fault() =>
        _questions.Length > 1
            ? $"it answers several questions: {CellReadings.Listed([.. _questions.Select(asked => asked.Key)])}. "
                + "Keep the columns of one."
        : Names.Length == 0 || Names.Contains("") ? "a column of numbers is not named for an item. Name it, or leave it out."
        : Names.Length > Limits.DenseItems ? $"the items are {DenseItems.OverLimit}"
        : Names.GroupBy(name => name, UnicodeText.Comparer).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? $"several columns are called {Excerpt.Quoted(twice.Key)}. Keep one of them."
            : null;

    private void Weigh(Marks weights)
    {
        if (weights.Cells.Count < _voters.Length)
        {
            int row = Enumerable.Range(0, _voters.Length).Except(weights.Cells.Select(cell => cell.Item)).First();
            throw _text.Fault(_table.Lines[row], $"the cell under {Excerpt.Quoted(weights.Name)} is empty. Fill it in.");
        }

        weights.Cells.ForEach(cell => _voters[cell.Item].Voters = Marks.CountOf(cell.Value, _text, _table.Lines[cell.Item]));
        if (Places.Fit != Fit.Plain)
        {
            _text.Warn(
                _table.Header.Line, $"the column {Excerpt.Quoted(weights.Name)} counts voters. If it is an item, rename it.");
        }
    }
}
