using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using Preford.Cli.Commands;
using Preford.Cli.Output;
using Preford.Cli.Reports;

namespace Preford.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into a message and an exit code.</summary>
internal static class Tool
{
    // A command is built only when it is needed, since that loads the assemblies that it uses.
    private static readonly CommandGroup[] Groups =
    [
        new("Learn and judge a fusion of runs")
        {
            ["learn"] = name => new LearnCommand(name),
            ["fuse"] = name => new FuseCommand(name),
            ["export"] = name => new ExportCommand(name),
            ["eval"] = name => new EvalCommand(name),
            ["compare"] = name => new CompareCommand(name),
        },
        new("Ask a judge, and rate by its answers")
        {
            ["judge"] = name => new JudgeCommand(name),
            ["sort"] = name => new SortCommand(name),
            ["rate"] = name => new RateCommand(name),
        },
        new("Inspect and convert runs")
        {
            ["explain"] = name => new ExplainCommand(name),
            ["trec-eval"] = name => new TrecEvalCommand(name),
            ["convert"] = name => new ConvertCommand(name),
        },
        new("Learn from clicks")
        {
            ["simulate"] = name => new SimulateCommand(name),
            ["serve"] = name => new ServeCommand(name),
        },
        new("Search documents")
        {
            ["index"] = name => new IndexCommand(name),
            ["search"] = name => new SearchCommand(name),
        },
        new("Order by votes, and repeat the paper")
        {
            ["order"] = name => new OrderCommand(name),
            ["reproduce"] = name => new Command(name, "Run the experiments of the paper again.")
            {
                new ReproduceOrderingCommand(),
                new ReproduceMetasearchCommand(),
            },
        },
    ];

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation, Action<TimeSpan>? askGrace = null)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Command? command = null;
        try
        {
            ParseResult line = Parse(args.Length > 0 ? args : ["--help"]);
            command = line.CommandResult.Command;
            Dispatch(line, new(terminal, cancellation) { AskGrace = askGrace, Command = command });
            return ExitCode.Success;
        }
        catch (InvalidInputException fault)
        {
            terminal.Say(FlagAdvice.Of(fault, command));
            return ExitCode.BadInput;
        }
        catch (RegressionException regression)
        {
            terminal.Say(regression.Message);
            return ExitCode.Regression;
        }
        catch (OperationCanceledException)
        {
            return Stopped(terminal);
        }
        catch (Exception failure)
        {
            terminal.Say(failure switch
            {
                IOException or UnauthorizedAccessException or PlatformNotSupportedException => FlagAdvice.Of(failure, command),
                OutOfMemoryException => OutOfMemory(command),

                // .NET has no exception of its own for EFBIG.
                ArgumentOutOfRangeException when failure.Message.Contains("too large for the file", StringComparison.Ordinal) =>
                    "A file grew larger than its file system or ulimit -f allows. Raise that limit, or write elsewhere.",
                _ => $"Preford failed, which is a bug ({failure.GetType().Name}): {failure.Message}",
            });
            return ExitCode.Failure;
        }
    }

    public static int Stopped(Terminal terminal)
    {
        terminal.Say("Stopped.");
        return ExitCode.Interrupted;
    }

    public static string OutOfMemory(Command? command) =>
        FlagAdvice.Of(new InputWarning("There is not enough memory.", new Remedy.UseLess()), command);

    /// <summary>The tool with the command of this name, or with all commands if none has it.</summary>
    public static Command Root(string? name = null)
    {
        var root = new Command("preford", "Learns to order things: fuses rankings, and learns whom to trust.")
        {
            new HelpOption { Action = new ToolHelp(Groups) },
            new VersionOption(),
        };
        bool isKnown = name is not null && Array.Exists(Groups, group => group.ContainsKey(name));
        foreach ((string key, Func<string, Command> build) in Groups.SelectMany(group => group))
        {
            if (!isKnown || key == name)
            {
                root.Add(build(key));
            }
        }

        return root;
    }

    // Ids and paths may start with @, so that is not taken to name a file of arguments.
    private static ParseResult Parse(string[] args) => Root(args[0]).Parse(args, new() { ResponseFileTokenReplacer = null });

    private static void Dispatch(ParseResult line, CommandIo io)
    {
        if (line.Errors.Count > 0)
        {
            string faults = string.Join(" ", line.Errors.Select(error => error.Message).Distinct());
            throw new InvalidInputException($"{faults} See {PathOf(line.CommandResult)} --help.");
        }

        if (line.Action is null && line.CommandResult.Command is ToolCommand command)
        {
            command.Run(line, io with { Columns = command.Tables?.Read(line) ?? ColumnMap.None });
        }
        else
        {
            using var text = new StringWriter();
            line.Invoke(new() { Output = text, Error = text });
            io.Terminal.Print(text.ToString());
        }
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : result.Command.Name;
}

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Regression = 3;

    /// <summary>128 + SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;
}
