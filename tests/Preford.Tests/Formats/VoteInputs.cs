using System.Globalization;
using Preford.Feedback;
using Preford.Formats;

namespace Preford.Tests.Formats;

/// <summary>Reads votes from text, and puts them into words that a test can compare.</summary>
internal static class VoteInputs
{
    /// <summary>Any warning fails the test.</summary>
    public static Votes Read(string text, VoteReadOptions? options = null) => Read(text, options, Inputs.Quiet);

    /// <summary>Reads a text that must give one warning, which holds every part.</summary>
    public static Votes ReadWarned(string text, params string[] parts)
    {
        List<string> warnings = [];
        var votes = Read(text, null, Inputs.Heard(warnings.Add));
        Assert.All(parts, part => Assert.Contains(part, Assert.Single(warnings), StringComparison.Ordinal));
        return votes;
    }

    /// <summary>Reads a text whatever it warns of.</summary>
    public static Votes ReadAnyway(string text, VoteReadOptions? options = null) => Read(text, options, Inputs.Heard(_ => { }));

    public static List<string> WarningsOf(string text)
    {
        List<string> warnings = [];
        Read(text, null, Inputs.Heard(warnings.Add));
        return warnings;
    }

    /// <summary>Like <c>2: a > b = c | 1: c</c> for ballots, <c>a > b ×2 | a = c</c> for comparisons, or cells.</summary>
    public static string Shown(this Votes votes) => votes switch
    {
        BallotVotes ballots => string.Join(" | ", ballots.Ballots.Select(ballot => Shown(ballot, votes.Names))),
        ComparisonVotes pairs => string.Join(" | ", pairs.Comparisons.ToArray().Select(pair => Shown(pair, votes.Names))),
        _ => string.Join(' ', ((MatrixVotes)votes).Cells.Select(Shown)),
    };

    public static string Shown(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static Votes Read(string text, VoteReadOptions? options, WorkContext context)
    {
        using var file = Inputs.FileOf("votes", text);
        return VoteFiles.Read(file, options ?? new(), context);
    }

    private static string Shown(Ballot ballot, IReadOnlyList<string> names) => $"{Shown(ballot.Voters)}: " + string.Join(
        " > ", ballot.Ranks.Zip(ballot.Items).GroupBy(place => place.First, place => names[place.Second], (_, tie) => Tied(tie)));

    private static string Tied(IEnumerable<string> names) => string.Join(" = ", names);

    private static string Shown(Comparison pair, IReadOnlyList<string> names) =>
        $"{names[pair.Winner]} {(pair.IsTie ? '=' : '>')} {names[pair.Loser]}"
        + (pair.Weight == 1 ? "" : $" ×{Shown(pair.Weight)}");
}
