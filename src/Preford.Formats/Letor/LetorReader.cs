using System.Text.RegularExpressions;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Letor;

/// <summary>Reads lines of <c>grade qid:Q 1:rank 2:NULL … #docid = ID</c>, as runs named 1, 2, … or as judgments.</summary>
/// <remarks>The rank aggregation sets of LETOR 4.0 (Qin and Liu, 2013).</remarks>
internal sealed partial class LetorReader(TextInput text, EntrySink sink)
{
    /// <summary>The grade of an item that nobody judged, as in LETOR's semi-supervised sets.</summary>
    public const double Unjudged = -1;

    private const string Layout = "grade qid:QUERY 1:rank 2:NULL #docid = ITEM";

    private readonly IdPool _rankers = new();
    private readonly HashSet<string> _rankersOfLine = [];

    [GeneratedRegex(
        @"\A(?<grade>\S+)\s+qid:(?<query>\S+)(?<ranks>\s[^#]*)#\s*docid\s*=\s*(?<item>\S+)(?>\s+\w+\s*=\s*\S+)*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Line { get; }

    /// <summary>RankLib's judgments have the item as the first word of the comment, and any text after it.</summary>
    [GeneratedRegex(
        @"\A(?<grade>\S+)\s+qid:(?<query>[^\s#]+)[^#]*#\s*(?>doc_?id\s*[:=]\s*)?(?!.*\sqid:)(?<item>\S+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex JudgedLine { get; }

    public static bool Fits(string[] fields) =>
        fields is [_, string query, ..] && query.StartsWith("qid:", StringComparison.OrdinalIgnoreCase)
        && (query.Contains('#') || (fields.Length > 2 && (fields[2].Contains(':') || fields[2].StartsWith('#'))));

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        using var text = new TextInput(file, context);
        var reader = new LetorReader(text, sink);
        while (text.TryReadLine(out var line))
        {
            if (line is [not '#', ..])
            {
                reader.ReadLine(line);
            }
        }
    }

    private void ReadLine(ReadOnlySpan<char> line)
    {
        var parts = (sink.Kind == EntryKind.Run ? Line : JudgedLine).Match(line.ToString()) is { Success: true } match
            ? match.Groups
            : throw text.Fault($"{Excerpt.Quoted(line)} is not of the form \"{Layout}\". Complete the line, or leave it out.");
        var entry = new Entry(text.Line, parts["query"].ValueSpan, parts["item"].ValueSpan);
        if (!Number.TryParse(parts["grade"].ValueSpan, out double grade))
        {
            throw text.Fault($"the grade is {Excerpt.Quoted(parts["grade"].ValueSpan)}. Give a finite number, like 2 or 0.5.");
        }

        if (sink.Kind == EntryKind.Run)
        {
            ReadRanks(parts["ranks"].ValueSpan, entry);
        }
        else if (grade != Unjudged)
        {
            sink.Add(entry with { Value = grade });
        }
    }

    private void ReadRanks(ReadOnlySpan<char> fields, in Entry entry)
    {
        _rankersOfLine.Clear();
        foreach (Range range in fields.SplitAny())
        {
            if (fields[range] is not { IsEmpty: false } field)
            {
                continue;
            }

            int colon = field.IndexOf(':');
            if (colon < 0 || !Number.TryParseCount(field[..colon], out _) || !_rankersOfLine.Add(_rankers.Of(field[..colon])))
            {
                throw text.Fault($"{Excerpt.Quoted(field)} does not start with a new ranker's number. Write \"{Layout}\".");
            }

            var place = field[(colon + 1)..];
            if (!place.Equals("NULL", StringComparison.OrdinalIgnoreCase))
            {
                sink.Add(entry with { Ranker = _rankers.Of(field[..colon]), Rank = RankOf(place, field) });
            }
        }
    }

    private double RankOf(ReadOnlySpan<char> place, ReadOnlySpan<char> field) =>
        Number.TryParse(place, out double rank) && rank >= 0 && double.IsInteger(rank)
            ? rank
            : throw text.Fault($"{Excerpt.Quoted(field)} holds no rank. Give a whole number or NULL: "
                + "LETOR's rank aggregation sets are read, and its sets of features are not.");
}
