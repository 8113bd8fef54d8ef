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
        var runs = RunFiles.Read(file, "f", options ?? new(), warnings is null ? Quiet : Heard(warnings.Add));
        return string.Join('|', runs.SelectMany(run =>
            EntriesOf(run.Rankings).Select(entry => Invariant($"{run.Ranker} {entry.Query} {entry.Item} {entry.Score}"))));
    }

    public static string Grades(string text, List<string>? warnings = null) => Grades(Encoding.UTF8.GetBytes(text), warnings);

    /// <summary>"query item grade|…".</summary>
    public static string Grades(byte[] bytes, List<string>? warnings = null, FileFormat? format = null)
    {
        using var file = FileOf("f", bytes);
        WorkContext context = warnings is null ? Quiet : Heard(warnings.Add);
        return string.Join('|', JudgmentFiles.Read(file, context, format).Grades.SelectMany(query =>
            query.Value.Select(item => Invariant($"{query.Key} {item.Key} {item.Value}"))));
    }
}
