using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>Any program as a judge. It reads one JSON object a line, and answers each with one line, in order.</summary>
/// <remarks>The shell starts it once, at the first question. What it writes to standard error is passed on.</remarks>
public sealed partial class CommandJudge : IJudge, IFinishingJudge, IDisposable
{
    internal static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan ExitTime = TimeSpan.FromSeconds(5);

    private readonly string _command;
    private readonly ConcurrentQueue<TaskCompletionSource<string?>> _waiting = [];
    private readonly SemaphoreSlim _writing = new(1);
    private Process? _process;
    private Task _reading = Task.CompletedTask;
    private volatile bool _hasEnded, _hasStrayed;
    private volatile string? _surplus;

    /// <summary>A judge that runs this command.</summary>
    /// <param name="command">A line for <c>/bin/sh</c>, or for <c>cmd.exe</c> on Windows.</param>
    /// <param name="name">
    /// The name that its judgments carry, and by which a journal knows it. Without one, judgments name the program's file, and a
    /// journal tells judges apart by the whole command.
    /// </param>
    public CommandJudge(string command, string? name = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(command);
        (_command, Name, Settings) = (command, name ?? NameOf(command), name is null ? command : "");
    }

    /// <inheritdoc/>
    public JudgeKind Kind => JudgeKind.Program;

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public string Settings { get; }

    /// <summary>How many questions it is sent before it has answered them. The default is 1.</summary>
    public int Concurrency { get; init => field = AskingOptions.Positive(value, nameof(Concurrency)); } = 1;

    /// <summary>How long an answer may take. The default is five minutes.</summary>
    public TimeSpan Timeout { get; init; } = UsualTimeout;

    /// <summary>A word of a command, in which quotes and backslashes hold spaces.</summary>
    [GeneratedRegex("""(?:"(?:\\.|[^"\\])*"|'[^']*'|\\ |\S)+""")]
    private static partial Regex ShellWord { get; }

    /// <inheritdoc/>
    /// <exception cref="IOException">The program ended, took too long, or printed more answers than it had questions.</exception>
    public async Task<Answer> AskAsync(Question question, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(question);
        string? line;
        try
        {
            line = await ExchangeAsync(question, cancellation).WaitAsync(Timeout, cancellation).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            throw new IOException(Invariant($"The command {Name} gave no answer in {Timeout.TotalSeconds:0.###} seconds. ")
                + "It must print a line for each question, and flush its output.");
        }

        ThrowIfOutOfStep();
        if (line is not null)
        {
            return AnswerJson.Read(line) ?? new();
        }

        // Ctrl+C reaches the program too.
        string code = _process!.WaitForExit(ExitTime) ? Invariant($" with the exit code {_process.ExitCode}") : "";
        cancellation.ThrowIfCancellationRequested();
        throw new IOException(
            $"The command {Name} ended{code} before it answered. It must answer every line until its input ends.");
    }

    /// <summary>Closes the program's input, and ends it if it does not end by itself.</summary>
    public void Dispose()
    {
        if (_process is { } process)
        {
            CloseInput();
            if (!process.WaitForExit(_waiting.IsEmpty ? ExitTime : TimeSpan.Zero))
            {
                process.Kill(entireProcessTree: true);
            }

            process.Dispose();
        }

        (_process, _hasEnded) = (null, true);
    }

    async Task IFinishingJudge.FinishAsync(CancellationToken cancellation)
    {
        CloseInput();

        // If an unreadable line was no answer at all, the last question's is still to come.
        await Task.WhenAny(_reading, Task.Delay(_hasStrayed ? Timeout : ExitTime, cancellation)).ConfigureAwait(false);
        cancellation.ThrowIfCancellationRequested();
        ThrowIfOutOfStep();
    }

    /// <summary>The script's file, or else the program's. The rest of the line may hold a key.</summary>
    private static string NameOf(string command)
    {
        string[] words = [.. ShellWord.Matches(command).Select(word => word.Value.Trim('"', '\''))];
        string? program = Array.Find(words, word => Path.HasExtension(word) && File.Exists(word))
            ?? words.Where((_, at) => words[Math.Max(0, at - 1)] != "cd")
                .FirstOrDefault(word => word is not ("env" or "export" or "exec" or "&&") && !word.Contains('='));
        return Path.GetFileName(program) is [_, ..] name ? name : "command";
    }

    /// <summary>Null if the program has ended.</summary>
    private async Task<string?> ExchangeAsync(Question question, CancellationToken cancellation)
    {
        var reply = new TaskCompletionSource<string?>(TaskCreationOptions.RunContinuationsAsynchronously);
        await _writing.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            ObjectDisposedException.ThrowIf(_hasEnded && _process is null, this);
            _waiting.Enqueue(reply);
            Stream input = (_process ?? Start()).StandardInput.BaseStream;
            await input.WriteAsync(QuestionJson.Line(json => json.WriteQuestion(question)), cancellation).ConfigureAwait(false);
            await input.FlushAsync(cancellation).ConfigureAwait(false);
        }
        catch (IOException) when (_process is not null)
        {
            // It no longer reads. The end of its output tells the rest.
        }
        finally
        {
            _writing.Release();
        }

        return _hasEnded && !reply.Task.IsCompleted ? null : await reply.Task.ConfigureAwait(false);
    }

    private Process Start()
    {
        ProcessStartInfo start =
            OperatingSystem.IsWindows() ? new("cmd.exe", $"/s /c \"{_command}\"") : new("/bin/sh", ["-c", _command]);
        (start.RedirectStandardInput, start.RedirectStandardOutput) = (true, true);
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(false);
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new IOException($"The shell for the command {Name} cannot be started. {failure.Message}", failure);
        }

        StreamReader output = _process.StandardOutput;
        _reading = Task.Run(() => ReadAsync(output));
        return _process;
    }

    private async Task ReadAsync(StreamReader output)
    {
        try
        {
            while (await output.ReadLineAsync().ConfigureAwait(false) is { } line)
            {
                if (_waiting.TryDequeue(out var reply))
                {
                    _hasStrayed |= AnswerJson.Read(line) is not ({ Grade: not null } or { Winner: not null });
                    reply.SetResult(line);
                }
                else if (AnswerJson.Read(line) is { Grade: not null } or { Winner: not null })
                {
                    _surplus = line;
                }
            }
        }
        finally
        {
            _hasEnded = true;
            while (_waiting.TryDequeue(out var reply))
            {
                reply.SetResult(null);
            }
        }
    }

    // An extra line has shifted the answers against their questions, and nothing tells since when.
    private void ThrowIfOutOfStep()
    {
        if (_surplus is { } line)
        {
            throw new WithdrawalException($"The command {Name} printed more lines than it had questions ({Excerpt.Of(line)}), so "
                + "its answers may belong to other questions, and none is kept. Print one line each, and the rest to stderr.");
        }
    }

    private void CloseInput()
    {
        try
        {
            _process?.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already.
        }
    }
}
