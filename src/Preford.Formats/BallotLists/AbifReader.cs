using System.Text;
using System.Text.RegularExpressions;
using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads the Aggregated Ballot Information Format. A voter's name may stand in place of a count.</summary>
internal static partial class AbifReader
{
    private const int LinesChecked = 20;

    [GeneratedRegex("""^(\[[^\]]*\]|"[^"]*"|[^#])*""", RegexOptions.ExplicitCapture)]
    private static partial Regex BeforeComment { get; }

    [GeneratedRegex("""^(=\s*(?<token>[^:]+):\s*(\[(?<name>.+)\]|"(?<name>.+)"|(?<name>.+))|"""
        + """\[(?<name>[^\]]+)\]\s*:\s*(?<token>\S+))$""")]
    private static partial Regex Declaration { get; }

    [GeneratedRegex(@"^((?<count>[0-9]+)\s*[:*](?![0-9]{2}[,;:\t])|"
        + @"[^:>=,;\t""\[0-9-][^:>=,;\t]*:(?=\s))(?<ballot>.*?)(:\s*\{.*\})?$")]
    private static partial Regex BallotLine { get; }

    /// <summary>Whether lines of JSON are only the metadata above ballots. Indented lines are JSON's own.</summary>
    public static bool FitsBelowMetadata(ReadOnlySpan<byte> start) =>
        Encoding.UTF8.GetString(start) is var text && !text.Contains("\n ", StringComparison.Ordinal) && Fits(text);

    /// <summary>Whether the first lines are all of this format, and one of them is a ballot.</summary>
    public static bool Fits(ReadOnlySpan<char> text)
    {
        List<string> lines = [];
        foreach (var line in text.EnumerateLines())
        {
            if (ContentOf(line) is [_, ..] content && lines.Count < LinesChecked)
            {
                lines.Add(content);
            }
            else if (lines.Count == LinesChecked)
            {
                break;
            }
        }

        int fitting = lines.Count(line => Declaration.IsMatch(line)
            || (BallotLine.Match(line) is { Success: true } match && match.Groups["ballot"].Value is var ballot
                && (ballot.Length == 0 || ballot.Contains('>') || ballot.Any(char.IsLetter))));
        return 2 * fitting > lines.Count && !lines.Any(line => line.Contains('\t') && !line.Contains('>'));
    }

    public static BallotVotes Read(TextInput text)
    {
        Dictionary<string, string> names = new(UnicodeText.Comparer);
        var builder = new BallotBuilder(text);
        HashSet<string> undeclared = [];
        while (text.TryReadLine(out var raw))
        {
            string line = ContentOf(raw);
            if (Declaration.Match(line) is { Success: true, Groups: var declared })
            {
                var (token, name) = (declared["token"].Value.Trim(), declared["name"].Value.Trim());
                if (undeclared.Contains(token) || names.ContainsValue(name) || !names.TryAdd(token, name))
                {
                    throw text.Fault($"{Excerpt.Quoted(token)} or its name is in use. Declare each once, above the ballots.");
                }

                builder.NumberOf(name, text.Line);
            }
            else if (line.Length > 0)
            {
                var (choices, voters) = BallotOf(text, line);
                undeclared.UnionWith(choices.Select(choice => choice.Name).Where(name => !names.ContainsKey(name)));
                builder.Add(choices.Select(one => (one.Place, names.GetValueOrDefault(one.Name, one.Name))), voters, text.Line);
            }
        }

        return builder.Build();
    }

    private static (List<(double Place, string Name)>, long) BallotOf(TextInput text, string line)
    {
        if (BallotLine.Match(line) is not { Success: true, Groups: var parts })
        {
            throw text.Fault($"{Excerpt.Quoted(line)} has no count of voters. Write a ballot like \"7: Fig>Pear\".");
        }

        // After a voter's name, a list with commas is an order. After a count, the format gives it none.
        string ballot = parts["ballot"].Value;
        return Number.TryParse(parts["count"].ValueSpan, out double count)
            ? (RankedText.Parse(ballot, text.Fault), Marks.CountOf(count, text, text.Line))
            : (RankedText.Parse(ballot.AsSpan().ContainsAny('>', '/') ? ballot : ballot.Replace(',', '>'), text.Fault), 1);
    }

    /// <summary>A line without its comment. Metadata gives nothing.</summary>
    private static string ContentOf(ReadOnlySpan<char> line) =>
        line.Trim() is [not ('{' or '@'), ..] content ? BeforeComment.Match(content.ToString()).Value.Trim() : "";
}
