using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The runs of a command, and how to read them.</summary>
internal sealed class RunFlags
{
    private readonly Argument<string[]> _paths;
    private readonly Option<FileFormat?> _format;
    private readonly Option<string[]> _lowerIsBetter;
    private readonly Option<string[]> _depth;
    private readonly Option<bool> _ignoreIdenticalIds;

    public RunFlags(Command command, string operand = "RUN", string? help = null, GroupUse? groups = null)
    {
        _paths = command.Operands(
            operand,
            help ?? "Run files, gzipped or not, or folders of them. A run is named by its file, a column, or NAME=PATH.");
        _format = command.Choice<FileFormat>("--format", "The runs' format. By default it is detected for each file.");
        _lowerIsBetter = command.List(
            "--lower-is-better", "NAME", "A ranker whose scores are distances. A model remembers this.");
        _depth = command.List("--depth", "N|NAME=N,...", "Use only the best N items of each ranking, or of one ranker's.");
        _depth.Validators.Add(CheckDepths);
        _ignoreIdenticalIds = command.Switch("--ignore-identical-ids", "Leave out a hit whose id is its query's, as BEIR does.");
        Groups = groups is { } use ? new(command, use) : null;
    }

    public GroupFlags? Groups { get; }

    /// <summary>The flags that mean nothing without runs.</summary>
    public Option[] Options => [_format, _lowerIsBetter, _depth, _ignoreIdenticalIds, .. Groups?.Options ?? []];

    public bool AreGiven(ParseResult line) => line.Files(_paths).Length > 0;

    /// <summary>For a command that can do without runs.</summary>
    public string[] PathsIfGiven(ParseResult line) => line.Files(_paths);

    public string[] Paths(ParseResult line)
    {
        string[] paths = line.Files(_paths);
        return paths.Length > 0
            ? paths
            : throw new InvalidInputException("No run is given. Name run files, or a folder of them.");
    }

    public string OnePath(ParseResult line, string kind, string contents) => line.OnePath(_paths, kind, contents);

    public bool HasFormat(ParseResult line) => line.GetValue(_format) is not null;

    /// <summary>The arguments that read the same runs in a command that has no model to remember the distances.</summary>
    public string RepeatWithDistances(ParseResult line) => Repeat(line)
        + string.Concat((line.GetValue(_lowerIsBetter) ?? []).Select(name => $" {_lowerIsBetter.Name} {Terminal.Quoted(name)}"));

    /// <summary>The arguments that read the same runs in another command.</summary>
    private string Repeat(ParseResult line) =>
        string.Concat(PathsIfGiven(line).Select(path => $" {Terminal.Quoted(path)}"))
        + (line.GetValue(_format) is { } format ? $" --format {Flag.Spelling(format)}" : "")
        + (line.GetValue(_ignoreIdenticalIds) ? $" {_ignoreIdenticalIds.Name}" : "")
        + (line.GetValue(_depth) is [_, ..] depths ? $" --depth {Terminal.Quoted(string.Join(',', depths))}" : "")
        + Groups?.Repeat(line);

    /// <summary>Says that a model was saved, and how to fuse the same runs with it.</summary>
    public string Saved(ParseResult line, string model) =>
        $"Saved {Printable.Of(model)}. Next: preford fuse{Repeat(line)} --model {Terminal.Quoted(model)}";

    /// <inheritdoc cref="Read"/>
    public QuerySource? ReadIfGiven(ParseResult line, CommandIo io, Model? model = null)
    {
        if (AreGiven(line))
        {
            return Read(line, io, model);
        }

        line.Refuse("without runs", Options);
        io.Columns.ThrowIfUnused();
        return null;
    }

    /// <summary>Reads the runs, after any other table. A model that will rank them tells which of them hold distances.</summary>
    /// <remarks>A caller that has looked into the one file passes it as <c>opened</c>, since a pipe opens only once.</remarks>
    public QuerySource Read(ParseResult line, CommandIo io, Model? model = null, InputFile? opened = null)
    {
        var options = new RunReadOptions
        {
            Format = line.GetValue(_format),
            LowerIsBetter = line.GetValue(_lowerIsBetter) ?? [],
            KnownDistances = model?.Distances,
            Shelf = io.Shelf,
        };
        Func<string, string>? groupOf = Groups?.Read(line, io, Paths(line));
        RunSet runs = (Groups?.Table.ClaimIn(line, io.For("run")) ?? io.For("run")).Read("Reading runs", options, (own, stop) =>
            RunFiles.Read(InputFile.CheckPaths(Paths(line)), path => opened ?? InputFile.Open(path), own, stop));
        io.Columns.ThrowIfUnused();
        runs = line.GetValue(_ignoreIdenticalIds) ? runs.WithoutIdenticalIds() : runs;
        QuerySource source = Truncated(runs, line.GetValue(_depth) ?? []);
        if (groupOf is null)
        {
            return source;
        }

        Groups!.Check(source, io);
        return Groups.Cap(line) is null ? source.ByGroup(groupOf) : source;
    }

    /// <summary>N, or NAME=N. The depth is 0 if it is not a whole number.</summary>
    private static (string? Ranker, int Depth) DepthOf(string text) => (
        text.LastIndexOf('=') is >= 0 and int sign ? text[..sign] : null,
        int.TryParse(text.AsSpan(text.LastIndexOf('=') + 1), CultureInfo.InvariantCulture, out int depth) ? depth : 0);

    private static QuerySource Truncated(RunSet runs, string[] parts)
    {
        var depths = Array.ConvertAll(parts, DepthOf);
        int usual = depths.LastOrDefault(one => one.Ranker is null, (null, int.MaxValue)).Depth;
        var own = depths.Where(one => one.Ranker is not null).ToDictionary(one => one.Ranker!, one => one.Depth);
        if (own.Count == 0)
        {
            return usual < int.MaxValue ? runs.Truncate(usual) : runs;
        }

        foreach (string ranker in runs.Rankers)
        {
            own.TryAdd(ranker, usual);
        }

        return runs.Truncate(own);
    }

    private void CheckDepths(OptionResult result)
    {
        string[] parts = result.GetValue(_depth) ?? [];
        if (Array.Find(parts, part => DepthOf(part).Depth < 1) is { } wrong)
        {
            result.AddError($"--depth is \"{wrong}\". Give a whole number, 1 or more, or NAME=N for one ranker.");
        }
        else if (parts.DistinctBy(part => DepthOf(part).Ranker).Count() < parts.Length)
        {
            result.AddError("--depth has two values for the same rankers. Give one.");
        }
    }
}
