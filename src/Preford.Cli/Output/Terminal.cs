using System.Diagnostics;
using System.Text;

namespace Preford.Cli.Output;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal sealed class Terminal(Stream output, Stream error, bool showsProgress = false)
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly List<string> _warnings = [];
    private ProgressBar? _bar;

    public Stream Output => output;

    /// <summary>Every warning so far.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public static Terminal OfProcess() => new(
        Console.OpenStandardOutput(),
        Console.OpenStandardError(),
        showsProgress: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    /// <summary>An argument as it could be typed into a shell.</summary>
    public static string Quoted(string argument) => argument.All(c => char.IsLetterOrDigit(c) || "._-/:\\@+=,".Contains(c))
        ? argument
        : $"'{Printable.Of(argument).Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Writes a result.</summary>
    public void Print(string text) => Write(output, Printable.Lines(text));

    /// <summary>Writes one line that is not a result. A progress bar is erased first.</summary>
    public void Say(string message)
    {
        try
        {
            _bar?.Dispose();
            Write(error, Printable.Of(message) + "\n");
        }
        catch (IOException)
        {
            // The terminal has hung up, so nobody is left to tell.
        }
    }

    public void Warn(string message)
    {
        lock (_warnings)
        {
            _warnings.Add(Printable.Of(message));
            Say($"warning: {message}");
        }
    }

    /// <summary>A bar that appears after the command's first second, or null if standard error is not a terminal.</summary>
    public ProgressBar? ShowProgress(string title) =>
        _bar = showsProgress ? new(title, delay: QuietTime - Stopwatch.GetElapsedTime(_started)) : null;

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }
}
