using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats.Contexts;
using Preford.Models;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The context labels of a command's queries.</summary>
internal sealed class ContextFlags(Command command, string use = "Each label has weights of its own.")
{
    private readonly Option<string?> _contexts = command.Text(
        "--contexts", "FILE", $"A table of query and context. {use}");

    public Option Option => _contexts;

    public string? Path(ParseResult line) => line.GetValue(_contexts);

    /// <summary>The arguments that read the same labels in another command.</summary>
    public string Repeat(ParseResult line) => Path(line) is { } path ? $" --contexts {Terminal.Quoted(path)}" : "";

    /// <summary>The labels by query id, or none without the flag.</summary>
    public Dictionary<string, string> Read(ParseResult line, CommandIo io) =>
        Path(line) is { } path
            ? io.For("contexts").Read("Reading contexts", context => ContextReader.Read(path, context))
            : [];
}

/// <summary>The context label of a command that ranks one query.</summary>
internal sealed class LabelFlag(Command command)
{
    public Option<string?> Option { get; } = command.Text("--context", "LABEL", "The query's label, for a model with contexts.");

    /// <summary>The model for the label, with a warning if the two do not fit.</summary>
    public Model Apply(ParseResult line, Model model, CommandIo io)
    {
        string? label = line.GetValue(Option);
        ContextChecks.CheckModel(model, label is null ? [] : [label], new Remedy.GiveLabel(), io.Warn);
        return model.For(label);
    }
}
