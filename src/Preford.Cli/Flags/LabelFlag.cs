using System.CommandLine;
using Preford.Models;

namespace Preford.Cli.Flags;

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
