using System.CommandLine;
using Preford.Models.Formulas;

namespace Preford.Cli.Flags;

/// <summary>A fusion method by name, with its normalisation and its parameter.</summary>
internal sealed class MethodFlags
{
    private readonly Option<string?> _method;
    private readonly Option<string?> _norm;
    private readonly Dictionary<string, Option<double?>> _parameters;

    /// <summary>Adds the flags to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="help">What the command does with the method.</param>
    /// <param name="tunes">Whether the command learns, and so takes the trained methods, and tunes what is not given.</param>
    public MethodFlags(Command command, string help, bool tunes)
    {
        FusionMethod[] methods = [.. FusionMethods.All.Where(method => tunes || !method.IsTrained)];
        _method = command.Text("--method", "NAME", $"{help} One of {string.Join(", ", methods.Select(method => method.Name))}.");
        _norm = command.Text(
            "--norm",
            "NAME",
            $"How a method that reads scores normalises them: {string.Join(", ", Normalisation.All.Select(norm => norm.Name))}. "
            + Otherwise(Normalisation.MinMax.Name));
        _parameters = methods.Where(method => method.Parameter is not null).DistinctBy(method => method.Parameter)
            .ToDictionary(method => method.Parameter!.Name, method => FlagOf(method.Name, method.Parameter!));

        Option<double?> FlagOf(string method, Parameter parameter) => command.Number(
            $"--{parameter.Name}",
            $"The {parameter.Name} of {method}. {Otherwise(parameter.Default)}",
            parameter.Min,
            parameter.Max);

        string Otherwise(object value) => tunes ? "It is tuned unless given." : $"The default is {value}.";
    }

    public Option[] Options => [_method, _norm, .. _parameters.Values];

    /// <summary>The method that was named, if any.</summary>
    public Recipe? Read(ParseResult line)
    {
        if (line.GetValue(_method) is { } method)
        {
            return Read(line, method);
        }

        line.Refuse("without --method", Options);
        return null;
    }

    public Recipe Read(ParseResult line, string defaultMethod) => Recipe.Parse(
        line.GetValue(_method) ?? defaultMethod,
        line.GetValue(_norm),
        _parameters.Where(flag => line.GetValue(flag.Value) is not null)
            .ToDictionary(flag => flag.Key, flag => line.GetValue(flag.Value)!.Value));
}
