using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Preford.Models;

namespace Preford.Cli.Flags;

/// <summary>Adds flags to a command. Their parsers name the bad value, and say what would be right.</summary>
internal static class Flag
{
    /// <summary>The positional arguments. Any number parses, so that the command can say what is missing or extra.</summary>
    public static Argument<string[]> Operands(this Command command, string name, string help)
    {
        var argument = new Argument<string[]>(name) { Description = help, Arity = ArgumentArity.ZeroOrMore };
        command.Arguments.Add(argument);
        return argument;
    }

    public static Option<bool> Switch(this Command command, string name, string help) =>
        command.With(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public static Option<bool> Json(this Command command) => command.Switch("--json", "Print the result as one JSON object.");

    public static Option<string?> Rankers(this Command command) =>
        command.Text("--rankers", "FILE", "Lines of name, engine, depth and template. The default suits most indexes.");

    public static Option<string?> Text(this Command command, string name, string value, string help, params string[] aliases) =>
        command.With(new Option<string?>(name, aliases) { Description = help, HelpName = value });

    /// <summary>A flag whose value may be left out.</summary>
    public static Option<string?> OptionalText(this Command command, string name, string value, string help) =>
        command.With(new Option<string?>(name) { Description = help, HelpName = value, Arity = ArgumentArity.ZeroOrOne });

    public static Option<string?> Output(this Command command, string value, string help) =>
        command.Text("--output", value, help, "-o");

    /// <summary>A flag that may be repeated, or given a list with commas.</summary>
    public static Option<string[]> List(this Command command, string name, string value, string help, params string[] aliases) =>
        command.With(new Option<string[]>(name, aliases)
        {
            Description = help,
            HelpName = value,
            CustomParser = result => [.. Split(result)],
        });

    /// <summary>A flag that is repeated for each file, whose name may hold commas.</summary>
    public static Option<string[]> Paths(this Command command, string name, string help) => command.Repeated(name, "FILE", help);

    /// <summary>A flag that is repeated for each value, which may hold commas.</summary>
    public static Option<string[]> Repeated(this Command command, string name, string value, string help) =>
        command.With(new Option<string[]>(name) { Description = help, HelpName = value });

    /// <summary>Gives a flag a second name.</summary>
    public static Option<T> Or<T>(this Option<T> option, string alias)
    {
        option.Aliases.Add(alias);
        return option;
    }

    public static Option<int?> Whole(this Command command, string name, string help, int min, int max = int.MaxValue)
    {
        string expected = max == int.MaxValue ? $"a whole number, {min} or more" : $"a whole number from {min} to {max}";
        return command.Parsed<int?>(name, "N", help, expected, text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int n) && n >= min && n <= max ? n : null);
    }

    public static Option<double?> Number(this Command command, string name, string help, double min, double max) =>
        command.Parsed(name, "X", help, $"a number from {min} to {max}, with a decimal point", text =>
            ParseNumber(text) is double number && number >= min && number <= max ? number : (double?)null);

    /// <summary>One of some names, in any case.</summary>
    public static Option<T> Choice<T>(this Command command, string name, string help, string[] names, Func<string, T> find) =>
        command.Parsed(name, string.Join('|', names), help, $"one of {string.Join(", ", names)}", text =>
            names.Contains(text, StringComparer.OrdinalIgnoreCase) ? find(text) : default!);

    /// <summary>One of an enum's values, in lower case with hyphens.</summary>
    /// <remarks>This works on names, since code that is generic over an enum is compiled anew at every start.</remarks>
    public static Option<TEnum?> Choice<TEnum>(this Command command, string name, string help)
        where TEnum : struct, Enum => command.Choice<TEnum?>(
            name, help, Array.ConvertAll(Enum.GetNames<TEnum>(), Spell), text => Enum.Parse<TEnum>(text.Replace("-", ""), true));

    public static string Spelling<TEnum>(TEnum value)
        where TEnum : struct, Enum => Spell(value.ToString());

    /// <summary>NAME=W,NAME=W.</summary>
    public static Option<Dictionary<string, double>?> Weights(this Command command, string name, string help) =>
        command.With(new Option<Dictionary<string, double>?>(name)
        {
            Description = help,
            HelpName = "NAME=W,...",
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result => ParseWeights(name, result),
        });

    private static string Spell(string name)
    {
        string spelling = "";
        foreach (char letter in name)
        {
            spelling += (char.IsUpper(letter) && spelling.Length > 0 ? "-" : "") + char.ToLowerInvariant(letter);
        }

        return spelling;
    }

    private static Option<T> Parsed<T>(
        this Command command, string name, string value, string help, string expected, Func<string, T> parse) =>
        command.With(new Option<T>(name)
        {
            Description = help,
            HelpName = value,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T parsed = parse(result.Tokens[^1].Value);
                if (parsed is null)
                {
                    result.AddError($"{name} is \"{result.Tokens[^1].Value}\". Give {expected}.");
                }

                return parsed;
            },
        });

    private static Dictionary<string, double> ParseWeights(string name, ArgumentResult result)
    {
        var weights = new Dictionary<string, double>();
        foreach (string part in Split(result))
        {
            int sign = part.LastIndexOf('=');
            if (sign <= 0 || ParseNumber(part[(sign + 1)..]) is not double weight || !RankerWeights.IsUsable(weight))
            {
                result.AddError($"{name} has \"{part}\". Write NAME=W, where W is {RankerWeights.UsableRange}.");
            }
            else if (!weights.TryAdd(part[..sign].Trim(), weight))
            {
                result.AddError($"{name} names {part[..sign]} twice. Give it one weight.");
            }
        }

        return weights;
    }

    private static IEnumerable<string> Split(ArgumentResult result) => result.Tokens.SelectMany(
        token => token.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static TOption With<TOption>(this Command command, TOption option)
        where TOption : Option
    {
        // An unset shell variable gives an empty value, which must not pass for the default.
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.Length == 0))
            {
                result.AddError($"{option.Name} is \"\". Give it a value.");
            }
        });
        command.Options.Add(option);
        return option;
    }
}
