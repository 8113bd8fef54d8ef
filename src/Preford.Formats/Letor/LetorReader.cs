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

    public const string Layout = "grade qid:QUERY 1:rank 2:NULL #docid = ITEM";

    private readonly IdPool _rankers = new();
    private readonly HashSet<string> _rankersOfLine = [];

    [GeneratedRegex(
        @"\A(?<grade>\S+)\s+qid:(?<query>\S+)(?<ranks>\s[^#]*)#\s*docid\s*=\s*(?<item>\S+)(?>\s+\w+\s*=\s*\S+)*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Line { get; }

    public static bool Fits(string[] fields) =>
        fields is [_, string query, ..] && query.StartsWith("qid:", StringComparison.OrdinalIgnoreCase)
        && (query.Contains('#') || (fields.Length > 2 && (fields[2].Contains(':') || fields[2].StartsWith('#'))));

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        using var text = new TextInput(file, context);
        if (sink.Kind == EntryKind.Run)
        {
            new LetorReader(text, sink).ReadRuns();
            return;
        }

        for (var lines = new LetorLines(text); lines.MoveNext();)
        {
            if (lines.Grade != Unjudged)
            {
                sink.Add(new Entry(text.Line, lines.Query, lines.Item) with { Value = lines.Grade });
            }
        }
    }

    public static InvalidInputException NotOfTheForm(TextInput text, ReadOnlySpan<char> line, string layout) =>
        text.Fault($"{Excerpt.Quoted(line)} is not of the form \"{layout}\". Complete the line, or leave it out.");

    public static double GradeOf(TextInput text, ReadOnlySpan<char> field) => Number.TryParse(field, out double grade)
        ? grade
        : throw text.Fault($"the grade is {Excerpt.Quoted(field)}. Give a finite number, like 2 or 0.5.");

    private void ReadRuns()
    {
        while (text.TryReadLine(out var line))
        {
            if (line is [not '#', ..])
            {
                var parts = Line.Match(line.ToString()) is { Success: true } match
                    ? match.Groups
                    : throw NotOfTheForm(text, line, Layout);
                GradeOf(text, parts["grade"].ValueSpan);
                ReadRanks(parts["ranks"].ValueSpan, new(text.Line, parts["query"].ValueSpan, parts["item"].ValueSpan));
            }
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
                + "LETOR's rank aggregation sets are runs, and its sets of features are signals.");
}
