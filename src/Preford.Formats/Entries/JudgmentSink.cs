using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats.Entries;

/// <summary>Gathers a file's entries as judgments. An item that several judges graded gets the mean.</summary>
internal sealed class JudgmentSink(InputFile file, GradeWords words) : EntrySink(file, EntryKind.Judgments)
{
    // A column of larger numbers is no judge's, unless its name says so.
    private const double LargestUsualGrade = 10;

    private readonly OrderedDictionary<string, JudgmentsBuilder> _judges = [];
    private readonly HashSet<string> _textColumns = [];
    private readonly IdPool _ids = new();
    private readonly CountedWarning _blanks = new("Such rows are read as not judged");
    private bool _hasJudgeColumns;

    public Judgments Build(WorkContext context)
    {
        words.ThrowIfAnyIsUnknown();
        _blanks.Report(context);
        var byJudge = _judges.ToDictionary(judge => judge.Key, judge => judge.Value.Build());
        Judgments all = byJudge.Count == 1 ? byJudge.Values.Single() : Mean(byJudge.Values);
        var tags = (
            from judge in byJudge
            let tag = JudgeTag.Parse(judge.Key)
            where tag is not null
            from query in judge.Value.Grades
            from item in query.Value.Keys
            select (Key: (query.Key, item), tag)).DistinctBy(grade => grade.Key).ToDictionary();

        // In judgments whose holes a judge has filled, no item has two grades.
        bool isFilled = tags.Count > 0 && byJudge.Values.Sum(judge => judge.Count) == all.Count;
        if (!isFilled && (_judges.Count > 1 || (_hasJudgeColumns && _judges.Count > 0)))
        {
            context.Warn($"{File}: an item's grade is the mean of those that it has from "
                + $"{Words.Some(_judges.Keys.ToArray(), 10, judge => Excerpt.Quoted(judge))}.");
        }

        return new(all.Grades) { Tags = tags };
    }

    public override void Add(IEntryRow row, EntryColumns columns)
    {
        bool isJudged = false, hasItem = !row.Id(columns.Item).IsEmpty;
        if (hasItem && columns.Value is int value)
        {
            isJudged = Add(row, columns, value, columns.Source is int judge ? _ids.Of(row.Text(judge)) : "");
        }

        foreach (int column in hasItem ? columns.Others : [])
        {
            _hasJudgeColumns = true;
            isJudged |= (columns.AreJudges || IsGrade(row, columns, column))
                && Add(row, columns, column, columns.Header.Cells[column]);
        }

        if (!isJudged)
        {
            AddUnjudged(row.Line, hasItem);
        }
    }

    public void AddUnjudged(long line, bool hasItem = true) =>
        _blanks.Note(File, line, hasItem ? () => "the grade is empty" : () => "the item is empty");

    protected override void Take(in Entry entry) => Add("", entry, entry.Value!.Value);

    private static Judgments Mean(IEnumerable<Judgments> judges) => new(judges
        .SelectMany(judge => judge.Grades)
        .GroupBy(query => query.Key, query => query.Value)
        .ToDictionary(query => query.Key, IReadOnlyDictionary<string, double> (query) => query
            .SelectMany(grades => grades)
            .GroupBy(item => item.Key, item => item.Value)
            .ToDictionary(item => item.Key, item => item.Min() == item.Max() ? item.Min() : item.Average())));

    /// <summary>Returns whether the cell held anything.</summary>
    private bool Add(IEntryRow row, EntryColumns columns, int column, string judge)
    {
        bool isNumber = row.TryNumber(column) is not null;
        if (!isNumber && words.IsBlank(row.Text(column)))
        {
            return false;
        }

        var entry = new Entry(row.Line, row.Id(columns.Query), row.Id(columns.Item));
        ThrowIfEmpty(entry.Query, "the query", entry.Line);
        if (isNumber || !words.IsWord(row.Text(column)))
        {
            Add(judge, entry, row.Number(column, ValueName));
        }
        else if (words.GradeOf(row.Text(column), row.Line) is double grade)
        {
            JudgmentsOf(judge).Add(_ids.Of(entry.Query), entry.Item.ToString(), grade, entry.Line);
        }

        return true;
    }

    private void Add(string judge, in Entry entry, double grade)
    {
        if (Math.Abs(grade) > Limits.Magnitude)
        {
            throw Fault(entry.Line,
                Invariant($"the grade is {grade}, beyond the limit of ±{Limits.Magnitude:0e0}. Use smaller grades."));
        }

        JudgmentsOf(judge).Add(_ids.Of(entry.Query), entry.Item.ToString(), words.GradeOf(grade), entry.Line);
    }

    private JudgmentsBuilder JudgmentsOf(string judge) =>
        _judges.TryGetValue(judge, out JudgmentsBuilder? judgments) ? judgments : _judges[judge] = new(File);

    // A column with a person's name is a judge's if it holds only small numbers, and is passed over if it holds only text.
    private bool IsGrade(IEntryRow row, EntryColumns columns, int column)
    {
        string name = columns.Header.Cells[column];
        double? number = row.TryNumber(column);
        if (number is null && !words.IsBlank(row.Text(column)))
        {
            _textColumns.Add(name);
        }

        bool isMixed = _textColumns.Contains(name) && (number is not null || _judges.ContainsKey(name));
        return isMixed || Math.Abs(number ?? 0) > LargestUsualGrade || columns.Others.Length - _textColumns.Count < 2
            ? throw columns.NoGrade(message => Fault(columns.Header.Line, message))
            : number is not null;
    }
}
