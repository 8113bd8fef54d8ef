using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The runs of a command, and how to read them.</summary>
internal sealed class RunFlags
{
    private readonly Argument<string[]> _paths = new("RUN")
    {
        Description = "Run files, gzipped or not, or folders of them. A ranker is named after its file.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> _lowerIsBetter;
    private readonly Option<int?> _depth;

    public RunFlags(Command command)
    {
        command.Arguments.Add(_paths);
        _lowerIsBetter = command.List(
            "--lower-is-better", "NAME", "A ranker whose scores are distances. A model remembers this.");
        _depth = command.Whole("--depth", "Use only the best N items of each ranking.", min: 1);
    }

    public string[] Paths(ParseResult line)
    {
        string[] paths = line.Files(_paths);
        return paths.Length > 0
            ? paths
            : throw new InvalidInputException("No run is given. Name run files, or a folder of them.");
    }

    /// <summary>The arguments that read the same runs in another command.</summary>
    private string Repeat(ParseResult line) =>
        string.Join(' ', Paths(line).Select(Words.Quoted)) + (line.GetValue(_depth) is int depth ? $" --depth {depth}" : "");

    /// <summary>Says that a model was saved, and how to fuse the same runs with it.</summary>
    public string Saved(ParseResult line, string model) =>
        $"Saved {Words.Printable(model)}. Next: preford fuse {Repeat(line)} --model {Words.Quoted(model)}";

    /// <summary>Reads the runs. A model that will rank them tells which of them hold distances.</summary>
    public RunSet Read(ParseResult line, Job job, Model? model = null)
    {
        Run[] runs = job.Read("Reading runs", context => RunFiles.Read(Paths(line), context));
        string[] rankers = [.. runs.Select(run => run.Ranker)], distances = line.GetValue(_lowerIsBetter) ?? [];
        if (distances.Except(rankers).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"--lower-is-better names \"{unknown}\", but the rankers are {string.Join(", ", rankers)}.");
        }

        return new(Array.ConvertAll(runs, Orient), line.GetValue(_depth) ?? int.MaxValue);

        Run Orient(Run run) =>
            distances.Contains(run.Ranker) || model?.Profiles?.GetValueOrDefault(run.Ranker)?.Kind == ScoreKind.LowerIsBetter
                ? run with { Kind = ScoreKind.LowerIsBetter }
                : run;
    }
}
