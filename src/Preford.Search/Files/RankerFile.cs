using System.Globalization;
using System.Text.RegularExpressions;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Search.Templates;

namespace Preford.Search.Files;

/// <summary>Reads lines of <c>name engine depth template</c>. The template is the rest of the line, unquoted.</summary>
internal static partial class RankerFile
{
    private const string OwnIndex = "index";

    public static IReadOnlyList<RankerLine> Read(string path, WorkContext context)
    {
        using var file = InputFile.Open(path);
        using var text = new TextInput(file, context);
        List<RankerLine> rankers = [];
        while (text.TryReadLine(out ReadOnlySpan<char> line))
        {
            if (line.Trim() is [not '#', ..] content && !Header().IsMatch(content))
            {
                RankerLine ranker = Parse(content.ToString(), text);
                if (rankers.Exists(other => other.Name.Equals(ranker.Name, StringComparison.OrdinalIgnoreCase)))
                {
                    throw text.Fault($"a ranker is already named {ranker.Name}. Give each a name of its own.");
                }

                rankers.Add(rankers.Count < Limits.Rankers
                    ? ranker
                    : throw text.Fault(Invariant($"there are more than {Limits.Rankers} rankers. Leave some out.")));
            }
        }

        return rankers.Count > 0 ? rankers : throw text.FaultOfFile(
            "it lists no ranker. Write a line like: words index 100 {query}");
    }

    private static RankerLine Parse(string line, TextInput text)
    {
        string[] columns = line.Split((char[]?)null, 4, StringSplitOptions.RemoveEmptyEntries);
        if (columns is not [var name, var engine, var depth, var template])
        {
            throw text.Fault(
                $"{Excerpt.Quoted(line)} is not a name, an engine, a depth and a template. Write: words index 100 {{query}}");
        }

        if (!SafeName().IsMatch(name))
        {
            throw text.Fault(
                $"the name is {Excerpt.Quoted(name)}. Use up to 100 letters, digits, - and _, with spaces between columns.");
        }

        if (!int.TryParse(depth, NumberStyles.None, CultureInfo.InvariantCulture, out int hits)
            || hits is 0 or > SearchLimits.Depth)
        {
            throw text.Fault(
                Invariant($"the depth is {Excerpt.Quoted(depth)}. Give a whole number from 1 to {SearchLimits.Depth}."));
        }

        bool isOwn = engine.Equals(OwnIndex, StringComparison.OrdinalIgnoreCase);
        return new(name, isOwn ? null : engine, hits, FileFault.Locating(() => QueryTemplate.Parse(template), text.Fault));
    }

    [GeneratedRegex(@"^name\s+engine\s+depth\s+template$", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"^\w[\w-]{0,99}$")]
    private static partial Regex SafeName();
}

/// <summary>One ranker of a rankers file.</summary>
/// <param name="Name">Its name, which is also safe as the name of its run's file.</param>
/// <param name="Engine">The folder or address of its index, or null for the index that the command was given.</param>
/// <param name="Depth">The most hits to ask for.</param>
/// <param name="Template">How it rewrites the query.</param>
internal sealed record RankerLine(string Name, string? Engine, int Depth, QueryTemplate Template);
