using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats;

namespace Preford.Cli;

/// <summary>A running command's terminal, progress, warnings and cancellation.</summary>
internal sealed record CommandIo(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Gives the command longer than usual to stop after a signal.</summary>
    public Action<TimeSpan>? AskGrace { get; init; }

    /// <summary>The user's names for columns and sheets.</summary>
    public ColumnMap Columns { get; init; } = ColumnMap.None;

    /// <summary>For reading one input, such as "qrels", which may have names of its own.</summary>
    public CommandIo For(string input) => this with { Columns = Columns with { Input = input } };

    /// <summary>Where large runs are kept, for a command that reads each query only a few times.</summary>
    public RankingShelf? Shelf { get; init; }

    /// <summary>The command whose flags may be advised.</summary>
    public Command? Command { get; init; }

    public void Warn(string message) => Terminal.Warn(message);

    public void Warn(InputWarning warning) => Terminal.Warn(FlagAdvice.Of(warning, Command));

    /// <summary>What <c>--json</c> prints: the result, and every warning that the command has given.</summary>
    public string Json<T>(T result)
        where T : class => JsonOutput.Of(result, Terminal.Warnings);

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

    /// <summary>Makes a call of the library as a stage, with options that show its progress and its warnings.</summary>
    public T Call<TOptions, T>(string title, TOptions options, Func<TOptions, CancellationToken, T> call)
        where TOptions : OperationOptions
    {
        using var stage = new CallStage(this, title);
        return call(options with { OnWarning = stage.Warn, Progress = stage }, Cancellation);
    }

    public void Call<TOptions>(string title, TOptions options, Action<TOptions, CancellationToken> call)
        where TOptions : OperationOptions => Call(title, options, (own, cancellation) =>
        {
            call(own, cancellation);
            return 0;
        });

    /// <summary>Calls one of the library's readers as a stage.</summary>
    public T Read<TOptions, T>(string title, TOptions options, Func<TOptions, CancellationToken, T> read)
        where TOptions : TableReadOptions => Call(title, options with { SharedColumns = Columns }, read);

    /// <summary>Reads input as a stage. Warnings wait until its progress bar has gone.</summary>
    public T Read<T>(string title, Func<WorkContext, T> read)
    {
        var warnings = new List<InputWarning>();
        try
        {
            return Stage(title, progress => read(new(warnings.Add, progress, Cancellation) { Columns = Columns }));
        }
        finally
        {
            warnings.ForEach(Warn);
        }
    }

    private sealed class CallStage(CommandIo io, string title) : IProgress<double>, IDisposable
    {
        private ProgressBar? _bar = io.Terminal.ShowProgress(title);

        public void Report(double value) => _bar?.Fraction = value;

        // A warning erases the bar, so a new one is started.
        public void Warn(InputWarning warning)
        {
            io.Warn(warning);
            _bar = io.Terminal.ShowProgress(title);
        }

        public void Dispose() => _bar?.Dispose();
    }
}
