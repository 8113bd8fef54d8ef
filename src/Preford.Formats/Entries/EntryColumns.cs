using Preford.Formats.Tables;
using static Preford.Formats.Tables.ColumnName;

namespace Preford.Formats.Entries;

/// <summary>Where an entry's parts stand among named columns. There is a value, a rank, or both.</summary>
internal sealed record EntryColumns(int Query, int Item, int? Value, int? Rank, int? Ranker)
{
    /// <summary>The names that are written, which are those that ranx expects.</summary>
    public static string[] Written(bool withRanker) =>
        withRanker ? ["q_id", "doc_id", "score", "ranker"] : ["q_id", "doc_id", "score"];

    public static string Usual(EntryKind kind) => kind == EntryKind.Run ? "query,item,score" : "query,item,grade";

    public static EntryColumns Of(PreviewRow header, EntryKind kind, Func<string, InvalidInputException> fault)
    {
        int query = Find(ColumnName.Query) ?? throw Lacks("query"), item = Find(ColumnName.Item) ?? throw Lacks("item");
        if (kind == EntryKind.Run)
        {
            var columns = new EntryColumns(query, item, Find(Score), Find(ColumnName.Rank), ColumnName.Ranker.IsVagueIn(header) ? null : Find(ColumnName.Ranker));
            return columns is not { Value: null, Rank: null } ? columns
                : Grade.IsIn(header) ? throw fault($"the columns {header} look like judgments, given where a run belongs.")
                : throw Lacks("score or rank");
        }

        int? grade = Find(Grade);
        return grade is null && Score.IsIn(header) && (ColumnName.Rank.IsIn(header) || ColumnName.Ranker.IsIn(header))
            ? throw fault($"the columns {header} look like a run. If these are judgments, call the grades' column \"grade\".")
            : new(query, item, grade ?? Find(Score) ?? throw Lacks("grade"), null, null);

        int? Find(ColumnName name) => name.Find(header, fault);

        InvalidInputException Lacks(string what) =>
            fault($"there is no {what} among the columns {header}. Name them \"{Usual(kind)}\".");
    }
}
