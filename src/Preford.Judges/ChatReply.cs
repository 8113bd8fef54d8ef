using System.Text.RegularExpressions;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>Reads a model's verdict: the JSON that was asked for, the value alone, or a labelled value in prose.</summary>
/// <remarks>A reply with two different verdicts has none, since one may be quoted from the document.</remarks>
internal static partial class ChatReply
{
    private const string Marks = @"[\s""'`*]*";

    [GeneratedRegex(@"\A.*</think(?:ing)?>|<think(?:ing)?>.*\z", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Reasoning { get; }

    // "2 or 3" and "2-3" are caught whole, and are then no number.
    [GeneratedRegex(
        @"\b(?:grade|score|relevance|rating)" + Marks + @"(?:[:=]|\bis\b)" + Marks
            + @"(-?[0-9]+(?:\.[0-9]+)?(?: ?(?:or|to|out of|[-–/]) ?[0-9]+)?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex LabelledGrade { get; }

    [GeneratedRegex(
        @"\bwinner" + Marks + @"(?:[:=]|\bis\b)" + Marks + @"(\w+(?: or \w+)?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex LabelledWinner { get; }

    public static Answer Grade(string reply, int maxGrade)
    {
        double? grade = Verdict(reply, answer => answer.Grade, LabelledGrade, GradeOf);
        return new() { Grade = grade >= 0 && grade <= maxGrade ? grade : null };

        // "2/3" is a grade only if 3 is the top of the scale.
        double? GradeOf(string text) => text.Split(["/", "out of"], StringSplitOptions.TrimEntries) is [var part, var whole]
            ? AnswerJson.GradeOf(whole) == maxGrade ? AnswerJson.GradeOf(part) : null
            : AnswerJson.GradeOf(text);
    }

    public static Answer Winner(string reply) => new()
    {
        Winner = Verdict(reply, answer => answer.Winner, LabelledWinner, word => word switch
        {
            // A small "a" is more likely an article.
            "A" => Studies.Winner.Left,
            "B" => Studies.Winner.Right,
            _ => AnswerJson.WinnerOf(word),
        }),
    };

    private static T? Verdict<T>(string reply, Func<Answer, T?> ofJson, Regex labelled, Func<string, T?> parse)
        where T : struct
    {
        string text = Reasoning.Replace(reply, "").Trim();
        return (AnswerJson.Read(text) is { } answer ? ofJson(answer) : null)
            ?? parse(text.TrimEnd('.').Trim(' ', '\n', '"', '\'', '`', '*'))
            ?? (labelled.Matches(text).Select(match => parse(match.Groups[1].Value)).Distinct().ToArray() is [var only]
                ? only : null);
    }
}
