using System.CommandLine;
using Preford.Cli.Output;

namespace Preford.Cli.Flags;

/// <summary>The page that a command writes beside its result.</summary>
internal sealed class ReportFlag(Command command)
{
    private readonly Option<string?> _report =
        command.Text("--report", "FILE.html", "Also write a page with charts, which needs no other file.");

    /// <summary>Where the page goes, or null if none is wanted. It may replace neither the result nor an input.</summary>
    public Destination? Read(ParseResult line, CommandIo io, string? output, params IEnumerable<string?> inputs) =>
        Destination.Beside(_report.Name, line.GetValue(_report), io.Terminal, output, inputs);
}
