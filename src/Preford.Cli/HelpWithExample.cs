using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Preford.Cli.Commands;

namespace Preford.Cli;

/// <summary>The usual help, followed by an example.</summary>
internal sealed class HelpWithExample : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int result = new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        ToolCommand shown = command as ToolCommand ?? command.Subcommands.OfType<ToolCommand>().First();
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {shown.Example}");
        return result;
    }
}
