using System.CommandLine;
using Preford.Cli.Flags;

namespace Preford.Cli.Commands;

/// <summary>A command of the tool. It reports bad input by throwing <see cref="InvalidInputException"/>.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>A command line for the end of its help.</summary>
    public abstract string Example { get; }

    /// <summary>Null unless the command reads a table.</summary>
    public TableFlags? Tables { get; protected init; }

    public abstract void Run(ParseResult line, CommandIo io);
}
