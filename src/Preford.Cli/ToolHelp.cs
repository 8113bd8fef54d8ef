using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Preford.Cli.Commands;

namespace Preford.Cli;

/// <summary>The usual help, with the tool's commands under a heading for each task, and an example at the end.</summary>
internal sealed class ToolHelp(CommandGroup[] groups) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        TextWriter output = parseResult.InvocationConfiguration.Output;
        using var usual = new StringWriter { NewLine = "\n" };
        parseResult.InvocationConfiguration.Output = usual;
        int result = new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output = output;

        Command command = parseResult.CommandResult.Command;
        ToolCommand shown = command as ToolCommand ?? command.Subcommands.OfType<ToolCommand>().First();
        output.Write(parseResult.CommandResult.Parent is null ? Grouped(usual.ToString()) : usual.ToString());
        output.WriteLine($"Example:\n  {shown.Example}");
        return result;
    }

    // System.CommandLine cannot group commands, so headings are put into its list, which stays aligned and wrapped.
    private string Grouped(string help) => groups.Aggregate(help.Replace("\nCommands:\n", "\n"), (text, group) =>
    {
        string firstRow = $"\n  {group.Keys.First()} ";
        return text.Replace(firstRow, $"{(group == groups[0] ? "" : "\n")}\n{group.Heading}:{firstRow}");
    });
}

/// <summary>The commands for one task, by name, each with the function that builds it.</summary>
internal sealed class CommandGroup(string heading) : Dictionary<string, Func<string, Command>>
{
    public string Heading => heading;
}
