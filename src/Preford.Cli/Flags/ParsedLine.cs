using System.CommandLine;
using System.CommandLine.Parsing;

namespace Preford.Cli.Flags;

/// <summary>Checks on a parsed command line that involve more than one flag's value.</summary>
internal static class ParsedLine
{
    /// <summary>The value of a flag that must be given.</summary>
    public static string Required(this ParseResult line, Option<string?> option) =>
        line.GetValue(option)
        ?? throw new InvalidInputException($"{option.Name} is missing. Give {option.Name} {option.HelpName}.");

    /// <summary>Whether the user wrote the flag, as against its having a default.</summary>
    public static bool IsGiven(this ParseResult line, Option option) => line.GetResult(option) is { Implicit: false };

    /// <summary>Refuses any of the flags, since ignoring one would mislead.</summary>
    public static void Refuse(this ParseResult line, string reason, params Option[] options)
    {
        if (Array.Find(options, line.IsGiven) is { } given)
        {
            throw new InvalidInputException($"{given.Name} cannot be used {reason}. Leave it out.");
        }
    }

    /// <summary>The paths that were given.</summary>
    public static string[] Files(this ParseResult line, Argument<string[]> argument) => line.Operands(argument, Path.Exists);

    /// <summary>The path of a command that takes one file, or one folder.</summary>
    public static string OnePath(this ParseResult line, Argument<string[]> argument, string kind, string contents) =>
        line.Files(argument) switch
        {
            [string path] => path,
            [] => throw new InvalidInputException($"No {kind} is given. Name a {kind} of {contents}."),
            var paths => throw new InvalidInputException($"Both {paths[0]} and {paths[1]} are given. Name one {kind}."),
        };

    /// <summary>The positional arguments. The parser puts a mistyped flag among them, so it is refused here.</summary>
    /// <remarks>A word with a leading hyphen passes after <c>--</c>, or if it <paramref name="isMeant"/>.</remarks>
    public static string[] Operands(
        this ParseResult line, Argument<string[]> argument, Predicate<string> isMeant, string advice = "")
    {
        string[] words = line.GetValue(argument) ?? [];
        int afterDashes = line.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        return words.SkipLast(afterDashes).FirstOrDefault(word => word is ['-', _, ..] && !isMeant(word)) is { } unknown
            ? throw new InvalidInputException(
                $"There is no option {unknown}. See preford {line.CommandResult.Command.Name} --help. {advice}".TrimEnd())
            : words;
    }
}
