using System.Text.RegularExpressions;
using Preford.Formats.Tables;

namespace Preford.Formats.Entries;

/// <summary>Where an entry's parts stand among named columns. There is a value, a rank or judges.</summary>
internal sealed partial record EntryColumns(PreviewRow Header, int Query, int Item)
{
    /// <summary>The score, the distance or the grade.</summary>
    public int? Value { get; private init; }

    public bool IsDistance { get; private init; }

    public int? Rank { get; private init; }

    /// <summary>The column that names a run's ranker, or a judgment's judge.</summary>
    public int? Source { get; private init; }

    /// <summary>In a run, the columns that may prove to name rankers. In judgments, those that may each be a judge's.</summary>
    public int[] Others { get; private init; } = [];

    /// <summary>Whether the names of <see cref="Others"/> show that they hold grades.</summary>
    public bool AreJudges { get; private init; }

    [GeneratedRegex(@"judge|rater|annotator|assessor|reviewer|grade|rating|label", RegexOptions.IgnoreCase)]
    private static partial Regex JudgeName { get; }

    [GeneratedRegex(@"comment|note|reason|explanation|time|date", RegexOptions.IgnoreCase)]
    private static partial Regex RemarkName { get; }

    /// <summary>A document repeats across its parts, which are no rankers.</summary>
    [GeneratedRegex(@"chunk|passage|segment|section|paragraph|offset|text|snippet|content|title", RegexOptions.IgnoreCase)]
    private static partial Regex PartName { get; }

    /// <summary>The names that are written, which are those that ranx expects.</summary>
    public static string[] Written(EntryLayout layout) => layout.HasRankers
        ? ["q_id", "doc_id", "score", layout.Kind == EntryKind.Run ? "ranker" : "judge"]
        : ["q_id", "doc_id", "score"];

    public static string Usual(EntryKind kind) => kind == EntryKind.Run ? "query,item,score" : "query,item,grade";

    public static EntryColumns Of(PreviewRow header, EntryKind kind, Func<string, InvalidInputException> fault)
    {
        var ids = ColumnName.Query.Find(header, fault) is int query && ColumnName.Item.Find(header, fault) is int item
            ? new EntryColumns(header, query, item)
            : throw ColumnName.Missing(header, Usual(kind), fault, ColumnName.Query, ColumnName.Item);
        return kind == EntryKind.Run ? ids.OfRun(fault) : ids.OfJudgments(fault);
    }

    public InvalidInputException NoGrade(Func<string, InvalidInputException> fault) =>
        ColumnName.Missing(Header, Usual(EntryKind.Judgments), fault, ColumnName.Grade);

    private EntryColumns OfRun(Func<string, InvalidInputException> fault)
    {
        int? rank = ColumnName.Rank.Find(Header, fault);
        ColumnName? measure = Measure(hasRank: rank is not null);
        int? value = measure?.Find(Header, fault);
        if (value is null && rank is null)
        {
            throw ColumnName.Unclear(
                ColumnName.Grade.IsIn(Header)
                    ? $"the columns {Header.Names} look like judgments, given where a run belongs."
                    : $"there is no score or rank among the columns {Header.Names}. Name them \"{Usual(EntryKind.Run)}\".",
                "score=NAME",
                fault);
        }

        int? ranker = ColumnName.Ranker.IsVagueIn(Header) ? null : ColumnName.Ranker.Find(Header, fault);
        bool isSettled = ranker is not null || ColumnName.Ranker.IsMappedIn(Header);
        int[] others = isSettled ? [] : [.. Rest().Where(column => column != value && column != rank)];
        return this with
        {
            Value = value,
            IsDistance = measure == ColumnName.Distance,
            Rank = rank,
            Source = ranker,
            Others = Array.FindAll(others, column => !PartName.IsMatch(Header.Cells[column])),
        };
    }

    // A rank leaves no doubt about the order, so only a score by that name or the caller's choice comes before it.
    private ColumnName? Measure(bool hasRank)
    {
        ColumnName[] present = Array.FindAll([ColumnName.Score, ColumnName.Distance], name => name.IsIn(Header));
        return Array.Find(present, name => name.IsMappedIn(Header))
            ?? Array.Find(present, name => !name.IsVagueIn(Header) && (name == ColumnName.Score || !hasRank))
            ?? (hasRank ? null : present.FirstOrDefault());
    }

    private EntryColumns OfJudgments(Func<string, InvalidInputException> fault)
    {
        if (ColumnName.Grade.AllMappedIn(Header) is [_, _, ..] chosen)
        {
            return this with { Others = chosen, AreJudges = true };
        }

        bool hasScore = ColumnName.Score.IsIn(Header) && !ColumnName.Score.IsVagueIn(Header);
        bool hasRank = ColumnName.Rank.IsIn(Header);
        int? grade = ColumnName.Grade.Find(Header, fault);
        if (grade is null && hasScore && Array.Exists([ColumnName.Rank, ColumnName.Ranker], IsPlainlyThere))
        {
            throw ColumnName.Unclear($"the columns {Header.Names} look like a run, not judgments.", "grade=NAME", fault);
        }

        if ((grade ?? (hasScore ? ColumnName.Score.Find(Header, fault) : null)) is int value)
        {
            return this with { Value = value, Source = ColumnName.Voter.Find(Header, fault) };
        }

        int[] rest = [.. Rest().Where(column =>
            !RemarkName.IsMatch(Header.Cells[column]) && !ColumnName.All.Any(name => name.Candidates(Header).Contains(column)))];
        int[] named = Array.FindAll(rest, column => JudgeName.IsMatch(Header.Cells[column]));
        return named.Length > 0 ? this with { Others = named, AreJudges = true }
            : rest.Length > 1 && !hasRank ? this with { Others = rest }
            : throw NoGrade(fault);

        bool IsPlainlyThere(ColumnName name) => name.IsIn(Header) && !name.IsVagueIn(Header);
    }

    private IEnumerable<int> Rest() => Enumerable.Range(0, Header.Cells.Length)
        .Where(column => column != Query && column != Item && Header.Cells[column].Length > 0);
}
