using System.Text.RegularExpressions;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Parses one ballot like <c>Fig &gt; Pear = [Sour plum]</c>, or one with ratings like <c>Fig/5, Pear/3</c>.</summary>
internal static partial class RankedText
{
    [GeneratedRegex("""\G\s*(\[(?<name>[^\]]+)\]|"(?<name>[^"]+)"|(?<name>[^\s>=,<\["][^>=,<]*?))"""
        + @"(\s*/\s*(?<rating>-?[0-9]+(\.[0-9]+)?))?(?>\s*)(?<next>-?>+|=|,|$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Choice { get; }

    /// <summary>The names, each with a number that is smaller for a better one.</summary>
    public static List<(double Place, string Name)> Parse(string ballot, Func<string, InvalidInputException> fault)
    {
        var matches = Choice.Matches(ballot = ballot.Trim());
        if (matches.Sum(match => match.Length) < ballot.Length)
        {
            throw fault($"the ballot {Excerpt.Quoted(ballot)} is not like \"Fig > Pear = [Sour plum]\". Write it so.");
        }

        bool isRated = matches.All(match => match.Groups["rating"].Success);
        List<(double Place, string Name)> choices = [];
        string before = ",";
        foreach (Match match in matches)
        {
            double last = choices is [.., var previous] ? previous.Place : 0;
            double place = isRated && Number.TryParse(match.Groups["rating"].ValueSpan, out double rating) ? -rating
                : before == "=" ? last
                : last + 1;
            if (choices.Count > 0 && (before == "," ? !isRated : before == "=" ? place != last : place < last))
            {
                throw fault($"the ballot {Excerpt.Quoted(ballot)} "
                    + (isRated ? "has ratings that contradict its order. Correct either." : "has a comma. Write > or = there."));
            }

            choices.Add((place, match.Groups["name"].Value.Trim()));
            before = match.Groups["next"].Value;
        }

        return choices;
    }
}
