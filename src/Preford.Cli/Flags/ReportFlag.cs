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
        line.GetValue(_report) switch
        {
            null => null,
            "-" => throw new InvalidInputException("--report is \"-\", but the result is printed there. Give a file's name."),
            var path when output is not null && Path.GetFullPath(output) == Path.GetFullPath(path) =>
                throw new InvalidInputException($"--report and --output are both {path}. Give each a file of its own."),
            var path => new(path, io.Terminal, inputs),
        };
}
