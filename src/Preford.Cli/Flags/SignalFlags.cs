using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The tables of signals of a command. One that ranks with a model reads each signal as the model learned it.</summary>
internal sealed class SignalFlags(Command command, bool learns)
{
    private readonly Option<string[]> _paths = command.Paths(
        "--signals", "A table of facts about items, such as prices, or a LETOR feature file. May be repeated.");

    private readonly Option<string[]>? _categories =
        learns ? command.List("--categories", "NAME,...", "Signals that are categories, though they look like numbers.") : null;

    public Option Option => _paths;

    public string[] Paths(ParseResult line) => line.GetValue(_paths) ?? [];

    /// <summary>The arguments that read the same signals in another command.</summary>
    public string Repeat(ParseResult line) => string.Concat(Paths(line).Select(path => $" --signals {Terminal.Quoted(path)}"));

    /// <summary>Reads the tables. If one of them is the file of <paramref name="judgments"/>, its grades are left out.</summary>
    public SignalTable[] Read(ParseResult line, CommandIo io, Model? model = null, string? judgments = null)
    {
        var options =
            new SignalReadOptions { Model = model, Categories = (_categories is null ? null : line.GetValue(_categories)) ?? [] };
        SignalTable[] tables = Array.ConvertAll(Paths(line), path => io.For("signals").Read(
            "Reading signals",
            options with { HoldsJudgments = judgments is not null && Path.GetFullPath(path) == Path.GetFullPath(judgments) },
            (own, stop) => SignalFiles.Read(path, own, stop)));
        string[] known = [.. tables.SelectMany(table => table.Signals).Distinct()];
        return options.Categories.Except(known).FirstOrDefault() is { } unknown
            ? throw new InvalidInputException($"--categories has \"{unknown}\", but "
                + (known is [] ? "there is no --signals." : $"the signals are {Words.Some(known, 30, name => name)}."))
            : tables;
    }

    /// <summary>The runs with their signals, or without runs the signals' own rows. It is the last input to be read.</summary>
    public QuerySource Source(ParseResult line, CommandIo io, RunFlags runs, Model? model = null, string? judgments = null)
    {
        SignalTable[] tables = Read(line, io, model, judgments);
        if (tables is [])
        {
            return runs.Read(line, io, model);
        }

        QuerySource? ranked = runs.ReadIfGiven(line, io, model);
        QuerySource source = ranked?.WithSignals(tables) ?? QuerySource.FromSignals(tables);
        foreach (InputWarning gap in source.ReadWarnings.Except(
            [.. ranked?.ReadWarnings ?? [], .. tables.SelectMany(one => one.ReadWarnings)]))
        {
            io.Warn(gap);
        }

        return source;
    }
}
