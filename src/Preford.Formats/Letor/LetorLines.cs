using System.Text.RegularExpressions;
using Preford.Formats.Text;

namespace Preford.Formats.Letor;

/// <summary>Walks lines of <c>grade qid:Q features # ID</c>, as LETOR, SVMlight and RankLib write them.</summary>
/// <remarks>
/// If the first line has no id, none may. Then the items are named Q-1, Q-2, …, so that memory takes no two for the same.
/// </remarks>
internal sealed partial class LetorLines(TextInput text)
{
    private readonly Dictionary<string, int> _counts = [];
    private bool? _hasIds;

    public double Grade { get; private set; }

    public string Query { get; private set; } = "";

    public string Item { get; private set; } = "";

    public ReadOnlyMemory<char> Features { get; private set; }

    /// <summary>The item is the first word of the comment, and any text may follow it.</summary>
    [GeneratedRegex(
        @"\A(?<grade>\S+)\s+qid:(?<query>[^\s#]+)(?>(?<features>[^#]*))(?:#\s*(?>doc_?id\s*[:=]\s*)?(?!.*\sqid:)(?<item>\S+)|\z)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Line { get; }

    public bool MoveNext()
    {
        while (text.TryReadLine(out var line))
        {
            if (line is [not '#', ..])
            {
                Read(line.ToString());
                return true;
            }
        }

        return false;
    }

    private void Read(string line)
    {
        GroupCollection parts = Line.Match(line).Groups;
        if (!parts[0].Success || parts["item"].Success != (_hasIds ??= parts["item"].Success)
            || parts["features"].ValueSpan.Contains("qid:", StringComparison.OrdinalIgnoreCase))
        {
            throw LetorReader.NotOfTheForm(text, line, _hasIds == false ? "grade qid:QUERY 1:value 2:value" : LetorReader.Layout);
        }

        (Grade, Query) = (LetorReader.GradeOf(text, parts["grade"].ValueSpan), parts["query"].Value);
        Features = line.AsMemory(parts["features"].Index, parts["features"].Length);
        Item = _hasIds == true
            ? parts["item"].Value
            : Invariant($"{Query}-{_counts[Query] = _counts.GetValueOrDefault(Query) + 1}");
    }
}
