using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Preford.Formats.Comparisons;

/// <summary>The ways that a table says who won.</summary>
internal sealed partial class OutcomeWords
{
    private static readonly FrozenSet<string> Draws = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "draw", "drawn", "tie", "tied", "tie (bothbad)", "both_bad", "bothbad", "both bad", "both_good", "both good", "no winner",
        "no result", "no contest", "stalemate", "dead heat", "=", "½", "½-½", "1/2-1/2", "0.5-0.5", "remis", "unentschieden",
        "empate", "match nul", "pareggio", "gelijkspel", "-", "–", "—", "n/a", "#n/a", "(draw)", "(tie)");

    private readonly Dictionary<string, Outcome>.AlternateLookup<ReadOnlySpan<char>> _certain, _weak;

    /// <summary>The words for a table whose two items have these headings.</summary>
    public OutcomeWords(string first, string second)
    {
        Dictionary<string, Outcome> certain = new(StringComparer.OrdinalIgnoreCase), weak = new(StringComparer.OrdinalIgnoreCase);
        void Add(Outcome outcome, params IEnumerable<string> words) => words.ToList().ForEach(word => weak[word] = outcome);
        Add(Outcome.Tie, [.. Draws, "d", "t", "x", "both", "neither", "none", "equal", "same", "0.5", "0,5", "1/2"]);
        Add(Outcome.First, "first", "left");
        Add(Outcome.Second, "second", "right");

        // "home_team" and "away_team" give home, away, h and a. "team1" and "team2" give 1 and 2.
        string[] one = WordsOf(first), other = WordsOf(second);
        if (one.Except(other).ToArray() is [var mine] && other.Except(one).ToArray() is [var theirs])
        {
            bool hasInitials = mine[0] != theirs[0] && theirs != "opponent";
            Add(Outcome.First, mine, $"{mine} win", $"{mine}_win", hasInitials ? mine[..1] : mine);
            Add(Outcome.Second, theirs, $"{theirs} win", $"{theirs}_win", hasInitials ? theirs[..1] : theirs);
        }

        if (other.Contains("opponent") || one.Contains("home"))
        {
            Add(Outcome.First, "w", "win", "won");
            Add(Outcome.Second, "l", "loss", "lost", "lose");
        }

        (certain[first], certain[second]) = (Outcome.First, Outcome.Second);
        (certain[first.Replace(' ', '_')], certain[second.Replace(' ', '_')]) = (Outcome.First, Outcome.Second);
        certain["tie"] = certain["draw"] = Outcome.Tie;
        _certain = certain.GetAlternateLookup<ReadOnlySpan<char>>();
        _weak = weak.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"^(?<first>[0-9]{1,3}) ?[-–:] ?(?<second>[0-9]{1,3})$")]
    private static partial Regex Score { get; }

    /// <summary>Whether a word means a draw wherever it stands, and so is never an item.</summary>
    public static bool IsDraw(ReadOnlySpan<char> word) => Draws.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word);

    /// <summary>The two numbers of a score like 2-1.</summary>
    public static (double First, double Second)? ScoreOf(ReadOnlySpan<char> cell) =>
        Score.IsMatch(cell) && Score.Match(cell.ToString()).Groups is var parts
        && Text.Number.TryParse(parts["first"].ValueSpan, out double first)
        && Text.Number.TryParse(parts["second"].ValueSpan, out double second)
            ? (first, second)
            : null;

    /// <summary>A heading, "tie" or "draw". An item of such a name makes the cell ambiguous.</summary>
    public Outcome? Certain(ReadOnlySpan<char> cell) => _certain.TryGetValue(cell, out var outcome) ? outcome : null;

    public Outcome? Any(ReadOnlySpan<char> cell) => Certain(cell) ?? (_weak.TryGetValue(cell, out var outcome) ? outcome : null);

    private static string[] WordsOf(string heading) => [.. Word.Matches(heading).Select(word => word.Value.ToLowerInvariant())];
}

internal enum Outcome
{
    First,
    Second,
    Tie,
}
