using System.Text;
using Preford.Formats;
using static System.FormattableString;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Entries;

/// <summary>Reads a file called "f", whatever its format, into lines that are easy to compare.</summary>
internal static class EntryFiles
{
    public static string Runs(string text, List<string>? warnings = null, RunReadOptions? options = null) =>
        Runs(Encoding.UTF8.GetBytes(text), warnings, options);

    /// <summary>"ranker query item score|…", where the file's own ranker is "f".</summary>
    public static string Runs(byte[] bytes, List<string>? warnings = null, RunReadOptions? options = null)
    {
        using var file = FileOf("f", bytes);
        var runs = RunFiles.Read(file, "f", options ?? new(), ContextOf(warnings, options));
        return string.Join('|', runs.SelectMany(run =>
            EntriesOf(run.Rankings).Select(entry => Invariant($"{run.Ranker} {entry.Query} {entry.Item} {entry.Score}"))));
    }

    public static string Grades(string text, List<string>? warnings = null, JudgmentReadOptions? options = null) =>
        Grades(Encoding.UTF8.GetBytes(text), warnings, options);

    /// <summary>"query item grade|…".</summary>
    public static string Grades(byte[] bytes, List<string>? warnings = null, JudgmentReadOptions? options = null)
    {
        using var file = FileOf("f", bytes);
        WorkContext context = ContextOf(warnings, options);
        return string.Join('|', JudgmentFiles.Read(file, context, options ?? new()).Grades.SelectMany(query =>
            query.Value.Select(item => Invariant($"{query.Key} {item.Key} {item.Value}"))));
    }

    /// <summary>The names that <c>--columns</c> would give, such as "item=sku,score=rank".</summary>
    public static ColumnMap MapOf(string names) =>
        new([.. names.Split(',').Select(pair => pair.Split('=')).Select(pair => new ColumnMap.Entry(pair[0], pair[1]))]);

    private static WorkContext ContextOf(List<string>? warnings, TableReadOptions? options) =>
        (warnings is null ? Quiet : Heard(warnings.Add)) with { Columns = options?.SharedColumns ?? ColumnMap.None };
}
