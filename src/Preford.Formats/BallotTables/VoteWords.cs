using System.Globalization;
using System.Text.RegularExpressions;

namespace Preford.Formats.BallotTables;

/// <summary>What the wording of a cell says about a table of votes.</summary>
internal static partial class VoteWords
{
    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Gap = "[ _#.-]*", Start = "(?<![a-z])", End = "(?![a-z])";
    private const string Id = $"({Gap}(id|name|no|number))?";
    private const string Serial = @"([ _#.-]*[0-9]+|[ _#.-]+\p{L}+)";
    private const string Place = "(rank|ranking|ranked|choice|place|position|pref|preference|pick|order|ballot|vote)s?";
    private const string Ordinals = "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth";
    private const string People = "voter|judge|juror|rater|reviewer|respondent|response|user|expert|annotator|assessor|ballot"
        + "|participant|panelist|critic";
    private const string Things = "item|alternative|candidate|option|choice|team|player|contestant|entry|product|model|system"
        + "|project|proposal|film|movie|song|book|game|dish|title";

    private static readonly string[] OrdinalWords = Ordinals.Split('|');

    /// <summary>The heading of a column of voters.</summary>
    [GeneratedRegex($"^({People})s?{Id}$", Loose)]
    public static partial Regex Voters { get; }

    /// <summary>The heading of a column of items.</summary>
    [GeneratedRegex($"^({Things})s?{Id}$", Loose)]
    public static partial Regex Items { get; }

    /// <summary>A name like "judge 2", "v1" or an e-mail address.</summary>
    [GeneratedRegex($@"^(({People}){Serial}|[vj][0-9]+|[^@\s]+@[^@\s]+\.[a-z]+)$", Loose)]
    public static partial Regex OneVoter { get; }

    /// <summary>A name like "option B".</summary>
    [GeneratedRegex($"^({Things}){Serial}$", Loose)]
    public static partial Regex OneItem { get; }

    /// <summary>A heading that a form adds to its answers.</summary>
    [GeneratedRegex($"^(time{Gap}stamp|e{Gap}mail({Gap}address)?|username|(start|end|completion|submission){Gap}(time|date)"
        + $"|submitted({Gap}(at|on))?|(respondent|response|submission){Gap}id|ip{Gap}address)$", Loose)]
    public static partial Regex FormField { get; }

    /// <summary>The heading of a number that may describe a voter.</summary>
    [GeneratedRegex($"^(age|year|date|time|duration.*|progress|finished|status|zip|precinct|ward|district|.*[ _]id)$", Loose)]
    public static partial Regex Background { get; }

    /// <summary>The heading of the rows' numbers.</summary>
    [GeneratedRegex(@"^(id|#|no\.|nr\.?|index|row|unnamed: 0)$", Loose)]
    public static partial Regex Index { get; }

    [GeneratedRegex("^(totals?|grand total|sum|average|avg|mean|median)$", Loose)]
    public static partial Regex Summary { get; }

    [GeneratedRegex($"{Start}(rank|ranks|ranking|rankings|ranked|order|place|places|position|preferences?){End}", Loose)]
    public static partial Regex Ranks { get; }

    [GeneratedRegex($"{Start}(rate|ratings?|scores?|stars?|points|grades?){End}", Loose)]
    public static partial Regex Ratings { get; }

    /// <summary>A heading like "Rank these [Fig]", "Rank these - Fig" or "ranks.Fig".</summary>
    [GeneratedRegex(@"^((?<question>[^\[]*?) ?\[(?<part>.+)\]|(?<question>.+?) - (?<part>.+)"
        + @"|(?<question>(rank|ranking|rating|score)s?)[.:] ?(?<part>.*\p{L}.*))$", Loose)]
    public static partial Regex GridHeading { get; }

    [GeneratedRegex($"^(((?<n>[0-9]{{1,4}})(st|nd|rd|th)|(?<word>{Ordinals}))({Gap}{Place})?"
        + $"|({Place}{Gap}|#)(?<n>[0-9]{{1,4}}))$", Loose)]
    private static partial Regex WordedPlace { get; }

    /// <summary>The place in "What is your second choice?".</summary>
    [GeneratedRegex($"{Start}([0-9]+(st|nd|rd|th)|{Ordinals}) {Place}{End}", Loose)]
    public static partial Regex PlaceInQuestion { get; }

    /// <summary>A cell that starts with a date, in any country's order.</summary>
    [GeneratedRegex("^[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}")]
    public static partial Regex Date { get; }

    /// <summary>An empty cell, or what R, a database or a person writes for one.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit(cell[0]) && BlankWord.IsMatch(cell));

    [GeneratedRegex(@"^([-–—]+|[⊥?.]|#?n[/.]?a\.?|nan|<na>|null|none|blank|skip(ped)?|abstain(ed)?|unranked|not ranked"
        + "|undervote|overvote)$", Loose)]
    private static partial Regex BlankWord { get; }

    /// <summary>The place in "2nd", "Second choice" or "rank_2".</summary>
    public static int? PlaceOf(string cell) => WordedPlace.Match(cell) is not { Success: true } match ? null
        : match.Groups["n"].Success ? int.Parse(match.Groups["n"].ValueSpan, CultureInfo.InvariantCulture)
        : Array.IndexOf(OrdinalWords, match.Groups["word"].Value.ToLowerInvariant()) + 1;

    /// <summary>What most of some headings call the numbers under them.</summary>
    public static CellMeaning? MeaningOf(IReadOnlyList<string> headings) =>
        (Most(headings, Ranks), Most(headings, Ratings)) switch
        {
            (true, false) => CellMeaning.Ranks,
            (false, true) => CellMeaning.Ratings,
            _ => null,
        };

    public static bool Most(IReadOnlyList<string> names, Regex wording) => 2 * names.Count(wording.IsMatch) > names.Count;
}
