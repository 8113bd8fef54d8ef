using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Formats.Files;

namespace Preford.Cli.Flags;

/// <summary>Where one fact about each item is: in a table of its own, or in a column of the runs.</summary>
/// <param name="command">The command.</param>
/// <param name="role">Such as "group", which gives the flags --groups and --group-column.</param>
/// <param name="help">What the fact is.</param>
internal sealed class ItemColumnFlags(Command command, string role, string help)
{
    private readonly Option<string?> _file = command.Text($"--{role}s", "FILE", $"A table of item and {role}: {help}.");

    private readonly Option<string?> _column =
        command.Text($"--{role}-column", "NAME", $"The column with the {role}, in that table or else in the runs.");

    public Option[] Options => [_file, _column];

    public string? Path(ParseResult line) => line.GetValue(_file);

    public bool AreGiven(ParseResult line) => (Path(line) ?? line.GetValue(_column)) is not null;

    public string Repeat(ParseResult line) => string.Concat(new[] { _file, _column }
        .Select(option => line.GetValue(option) is { } value ? $" {option.Name} {Terminal.Quoted(value)}" : ""));

    /// <summary>The names of columns, with this one set aside in the runs, where it must not be taken for the item.</summary>
    public CommandIo ClaimIn(ParseResult line, CommandIo io) => line.GetValue(_column) is { } name && Path(line) is null
        ? io with { Columns = io.Columns.With(role, name) }
        : io;

    public T Read<T>(ParseResult line, CommandIo io, string[] runPaths, Func<string[], WorkContext, T> read)
    {
        io = io.For(Path(line) is null ? "run" : $"{role}s");
        var named = new ColumnMap(line.GetValue(_column) is { } name ? [new(role, name, io.Columns.Input)] : []);
        io = io with { Columns = io.Columns with { Entries = [.. io.Columns.Entries, .. named.Entries] } };
        RunSource[] runs = Path(line) is null ? RunSource.Find(runPaths, warn: _ => { }) : [];
        if (Array.Find(runs, run => run.Path == InputFile.StandardInputPath
            || (run.Size == 0 && File.Exists(run.Path))) is { } pipe)
        {
            throw new InvalidInputException($"{pipe.Path}: {_column.Name} reads each run twice. Give it as a file with rows.");
        }

        string[] paths = Path(line) is { } path ? [path] : Array.ConvertAll(runs, run => run.Path);
        T values = io.Read($"Reading {role}s", context => read(paths, context));
        named.ThrowIfUnused();
        return values;
    }
}
