using System.Diagnostics;
using System.Text;

namespace Preford.Cli.Output;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal sealed class Terminal(Stream output, Stream error, bool showsProgress = false)
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1);

    private readonly long _started = Stopwatch.GetTimestamp();

    public Stream Output => output;

    public static Terminal OfProcess() => new(Console.OpenStandardOutput(), Console.OpenStandardError(), !Console.IsErrorRedirected);

    /// <summary>Writes a result.</summary>
    public void Print(string text) => Write(output, text);

    /// <summary>Writes one line that is not a result.</summary>
    public void Say(string message) => Write(error, Words.Printable(message) + "\n");

    /// <summary>A bar that appears once the command has run for a second; null if nobody is watching.</summary>
    public ProgressBar? ShowProgress(string title) =>
        showsProgress ? new(title, delay: QuietTime - Stopwatch.GetElapsedTime(_started)) : null;

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }
}
