using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats.Contexts;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The context labels of a command's queries.</summary>
internal sealed class ContextFlags(Command command)
{
    private const int LabelsShown = 5;

    private readonly Option<string?> _contexts = command.Text(
        "--contexts", "FILE", "A table of query and context. Each label has weights of its own.");

    public Option Option => _contexts;

    /// <summary>Warns where the labels that were given, by <paramref name="flag"/>, do not fit the model.</summary>
    public static void CheckFit(Model model, IEnumerable<string> labels, string flag, Job job)
    {
        string[] given = [.. labels.Distinct()], unknown = [.. given.Except(model.Contexts.Keys)];
        if (given.Length == 0 && model.Contexts.Count > 0)
        {
            job.Warn($"The model has weights for the contexts {Listed(model.Contexts.Keys)}, but no label is given, "
                + $"so the shared weights are used. Give {flag}.");
        }
        else if (unknown.Length > 0)
        {
            job.Warn($"The model has no weights for {Listed(unknown)}, so the shared ones are used. "
                + (model.Contexts.Count > 0 ? $"Its contexts are {Listed(model.Contexts.Keys)}." : "It has no contexts."));
        }
    }

    public string? Path(ParseResult line) => line.GetValue(_contexts);

    /// <summary>The arguments that read the same labels in another command.</summary>
    public string Repeat(ParseResult line) => Path(line) is { } path ? $" --contexts {Terminal.Quoted(path)}" : "";

    /// <summary>The labels by query id, or none without the flag.</summary>
    public Dictionary<string, string> Read(ParseResult line, Job job) =>
        Path(line) is { } path ? job.Read("Reading contexts", context => ContextReader.Read(path, context)) : [];

    /// <summary>Refuses labels that apply to no query, and warns of those for queries that no run has.</summary>
    public static void CheckQueries(IReadOnlyDictionary<string, string> labels, RunSet runs, Job job)
    {
        string[] ranked = runs.Queries(), unranked = [.. labels.Keys.Except(ranked).Order(ByteOrder.Instance)];
        if (unranked.Length == 0 || ranked.Length == 0)
        {
            return;
        }

        job.Warn(unranked.Length < labels.Count
            ? $"Left out the labels of {Words.Queries(unranked.Length)} that no run has (such as \"{unranked[0]}\")."
            : throw new InvalidInputException(
                $"The runs and the contexts share no query: the runs have \"{ranked[0]}\", and the contexts \"{unranked[0]}\". "
                + "Ids are compared as text, so spell them the same on both sides."));
    }

    private static string Listed(IEnumerable<string> labels) =>
        Words.Some([.. labels.Order(ByteOrder.Instance)], LabelsShown, label => $"\"{label}\"");
}

/// <summary>The context label of a command that ranks one query.</summary>
internal sealed class LabelFlag(Command command)
{
    public Option<string?> Option { get; } = command.Text("--context", "LABEL", "The query's label, for a model with contexts.");

    /// <summary>The model for the label, with a warning if the two do not fit.</summary>
    public Model Apply(ParseResult line, Model model, Job job)
    {
        string? label = line.GetValue(Option);
        ContextFlags.CheckFit(model, label is null ? [] : [label], "--context LABEL", job);
        return model.For(label);
    }
}
