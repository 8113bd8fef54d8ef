using Preford.Cli.Output;

namespace Preford.Cli;

/// <summary>One run of a command: its terminal and its cancellation.</summary>
internal sealed record Job(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Gives the command longer than usual to stop after a signal.</summary>
    public Action<TimeSpan>? AskGrace { get; init; }

    public void Warn(string message) => Terminal.Warn(message);

    public void Warn(InputWarning warning) => Terminal.Warn(FlagAdvice.Of(warning));

    /// <summary>Does a stage of the work, which reports its progress from 0 to 1.</summary>
    public T Stage<T>(string title, Func<Action<double>, T> work)
    {
        using ProgressBar? bar = Terminal.ShowProgress(title);
        return work(fraction => bar?.Fraction = fraction);
    }

    public void Stage(string title, Action<Action<double>> work) => Stage(title, progress =>
    {
        work(progress);
        return 0;
    });

    /// <summary>Reads input as a stage. Warnings wait until its progress bar has gone.</summary>
    public T Read<T>(string title, Func<WorkContext, T> read)
    {
        var warnings = new List<InputWarning>();
        try
        {
            return Stage(title, progress => read(new(warnings.Add, progress, Cancellation)));
        }
        finally
        {
            warnings.ForEach(Warn);
        }
    }
}
