using System.CommandLine;
using Preford.Cli.Endpoints;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Formats.Files;
using Preford.Judges;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The judge that a command asks, and the journal of its answers.</summary>
internal sealed class JudgeFlags(Command command)
{
    private const string KeyVariable = "PREFORD_LLM_KEY", UsualJournal = "preford.journal";
    private const int MaxPromptBytes = 1 << 20;

    private static readonly ChatJudgeOptions Defaults = new();

    private readonly Option<string?> _llm = command.Text(
        "--llm", "URL", $"Ask a language model at this OpenAI-compatible API. Its key is read from {KeyVariable}.");

    private readonly Option<string?> _model = command.Text("--llm-model", "NAME", "The model to ask there.");

    private readonly Option<string?> _command =
        command.Text("--command", "CMD", "Ask a program, which reads a line of JSON for each question, and answers with one.");

    private readonly Option<bool> _person = command.Switch("--person", "Ask a person, on a page that is served on loopback.");

    private readonly Option<bool> _dryRun = command.Switch("--dry-run", "Count the questions and tokens, and ask nothing.");

    private readonly Option<string?> _criterion =
        command.Text("--criterion", "TEXT", "What else counts, for a model or a person: \"Prefer recent sources.\"");

    private readonly Option<string?> _prompt = command.Text("--prompt", "FILE", "A model's instructions, in place of Preford's.");

    private readonly Option<int?> _maxGrade =
        command.Whole("--max-grade", $"The highest grade in the scale of --prompt. The default is {Defaults.MaxGrade}.", min: 1);

    private readonly Option<int?> _maxCharacters = command.Whole(
        "--max-chars", $"How much of each text a model sees. The default is {Defaults.MaxCharacters}.", min: 1);

    private readonly Option<int?> _concurrency = command.Whole(
        "--concurrency", $"Questions at once. The default is {Defaults.Concurrency} for a model, and 1 for a program.", 1, 1000);

    private readonly Option<double?> _timeout =
        command.Number(
            "--timeout", "The seconds that a model or a program may take over an answer. The default is 300.", 0.001, 1e6);

    private readonly Option<int?> _port = command.Whole("--port", "The page's port. The default is a free one.", 0, 65535);

    private readonly Option<string?> _name =
        command.Text("--judge-name", "NAME", "The name of the program or the person, for the judgments and the journal.");

    private readonly Option<string?> _journal =
        command.Text("--journal", "FILE", "Where each answer is kept as it comes. The default is the output's name + .journal.");

    public Option MaxGrade => _maxGrade;

    public bool IsDryRun(ParseResult line) => line.GetValue(_dryRun);

    public bool IsModel(ParseResult line) => line.GetValue(_llm) is not null;

    /// <summary>The top of the scale, or null for a program, which has its own.</summary>
    public int? TopGrade(ParseResult line) =>
        line.GetValue(_command) is null ? line.GetValue(_maxGrade) ?? Defaults.MaxGrade : null;

    public string? Criterion(ParseResult line) => line.GetValue(_criterion);

    /// <summary>The files that no output may replace.</summary>
    public string?[] Paths(ParseResult line) => [line.GetValue(_prompt), line.GetValue(_journal)];

    /// <summary>Checks the flags, before any large file is read. Nothing is started until the first question.</summary>
    public IJudge Read(ParseResult line, CommandIo io)
    {
        Option[] kinds = Array.FindAll<Option>([_llm, _command, _person], line.IsGiven);
        if (kinds is not [Option kind, .. var others])
        {
            throw new InvalidInputException("The judge is missing. Give --llm URL --llm-model NAME, --command CMD or --person.");
        }

        Option[] ofModel = [_model, _prompt, _maxGrade, _maxCharacters];
        Option[] foreign = kind == _llm ? [_port, _name]
            : kind == _command ? [.. ofModel, _criterion, _port]
            : [.. ofModel, _concurrency, _timeout];
        line.Refuse($"with {kind.Name}", [.. others, .. foreign]);
        if (new[] { _model, _command, _name }.FirstOrDefault(text => line.GetValue(text)?.Trim() == "") is { } blank)
        {
            throw new InvalidInputException($"{blank.Name} is blank. Give it a value.");
        }

        return kind == _llm ? ReadModel(line, io)
            : kind == _command ? new CommandJudge(line.Required(_command), line.GetValue(_name))
            {
                Concurrency = line.GetValue(_concurrency) ?? 1,
                Timeout = TimeoutOf(line),
            }
            : new PersonJudge(line.GetValue(_name), Criterion(line), line.GetValue(_port) ?? 0, address =>
                io.Terminal.Say($"Answer at {address}"));
    }

    /// <summary>Makes a call of the library that asks the judge, through the journal.</summary>
    public (T Result, SpendingReport Report) Ask<TOptions, T>(
        ParseResult line,
        CommandIo io,
        IJudge judge,
        string? output,
        TOptions options,
        Func<IJudge, TOptions, CancellationToken, Task<T>> call,
        Func<T, Spending> spent)
        where TOptions : AskingOptions
    {
        string path = JournalPath(line, output);
        bool isDry = IsDryRun(line);
        using var judgeScope = judge as IDisposable;
        using var journal = new JournalledJudge(isDry ? new DryRunJudge(judge) : judge, path, isReadOnly: isDry);
        T result;
        try
        {
            // After an undo the work starts again, and gives its warnings again.
            HashSet<string> warnings = [];
            result = io.Call("Asking", options, (own, stop) =>
            {
                TOptions once = own with
                {
                    OnWarning = warning => (warnings.Add(warning.Message) ? own.OnWarning : null)?.Invoke(warning),
                };
                return journal.RunAsync(() => call(journal, once, stop), stop).GetAwaiter().GetResult();
            });
        }
        catch when (journal.Given > 0)
        {
            io.Terminal.Say($"{path} keeps {Words.Count(journal.Given, "new answer")}. Run the same command again to go on.");
            throw;
        }

        var report = new SpendingReport(JudgeTag.Of(judge), spent(result), path, isDry);
        if (journal.Earlier > 0 && spent(result).Reused == 0)
        {
            io.Warn($"None of the {journal.Earlier:N0} answers in {path} is reused: "
                + "the judge, its settings or the questions differ.");
        }

        if ((judge as ChatJudge)?.CutTexts is { } cut)
        {
            io.Warn($"{cut} To show it more, raise {_maxCharacters.Name}.");
        }

        if (!isDry && spent(result).Missing is > 0 and long missing)
        {
            io.Warn($"{Words.Count(missing, "answer is", "answers are")} missing, as skipped, refused or unreadable. "
                + "None counts as 0.");
        }

        if (journal.IsPostponed)
        {
            io.Terminal.Say("Some questions are left. Run the same command again to go on.");
        }

        return (result, report);
    }

    private TimeSpan TimeoutOf(ParseResult line) =>
        line.GetValue(_timeout) is double seconds ? TimeSpan.FromSeconds(seconds) : CommandJudge.UsualTimeout;

    private string JournalPath(ParseResult line, string? output)
    {
        bool isFile = output is not (null or "-") && !output.StartsWith("/dev/", StringComparison.Ordinal);
        string path = line.GetValue(_journal) ?? (isFile ? $"{output}.journal" : UsualJournal);
        return path == "-" || (isFile && Path.GetFullPath(path) == Path.GetFullPath(output!))
            ? throw new InvalidInputException($"--journal is {Terminal.Quoted(path)}. Give it a file of its own.")
            : path;
    }

    private ChatJudge ReadModel(ParseResult line, CommandIo io)
    {
        var endpoint = new OpenAiEndpoint(_llm.Name, line.Required(_llm), KeyVariable, Environment.GetEnvironmentVariable)
        {
            Patience = TimeoutOf(line),
            OnRetry = io.Terminal.Say,
        };
        string model = line.Required(_model);
        string? path = line.GetValue(_prompt), prompt = path is null ? null : InputFile.ReadText(path, MaxPromptBytes);
        line.Refuse("without --prompt, since the built-in one grades from 0 to 3", path is null ? [_maxGrade] : []);
        return prompt?.Trim() == ""
            ? throw new InvalidInputException($"{path}: it is empty. Write the model's instructions in it.")
            : new(new EndpointChat(endpoint, model), model, new()
            {
                Criterion = Criterion(line),
                Prompt = prompt?.ReplaceLineEndings("\n"),
                MaxGrade = line.GetValue(_maxGrade) ?? Defaults.MaxGrade,
                MaxCharacters = line.GetValue(_maxCharacters) ?? Defaults.MaxCharacters,
                Concurrency = line.GetValue(_concurrency) ?? Defaults.Concurrency,
            });
    }
}
