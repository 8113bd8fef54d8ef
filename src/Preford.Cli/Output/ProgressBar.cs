using Spectre.Console;

namespace Preford.Cli.Output;

/// <summary>A progress bar on standard error, drawn by a thread of its own, and erased when disposed.</summary>
internal sealed class ProgressBar : IDisposable
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private readonly TaskCompletionSource _finished = new();
    private readonly Thread _painter;

    public ProgressBar(string title, TimeSpan delay)
    {
        _painter = new(() =>
        {
            if (!_finished.Task.Wait(delay > Refresh ? delay : Refresh))
            {
                Paint(title);
            }
        })
        { IsBackground = true };
        _painter.Start();
    }

    /// <summary>From 0 to 1. Any thread may set it.</summary>
    public double Fraction { get; set; }

    /// <summary>Erases the bar. Any thread may call it, more than once.</summary>
    public void Dispose()
    {
        _finished.TrySetResult();
        _painter.Join();
    }

    private void Paint(string title) => AnsiConsole
        .Create(new()
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = AnsiSupport.Yes,
        })
        .Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new SpinnerColumn())
        .Start(context =>
        {
            ProgressTask task = context.AddTask(Markup.Escape(title), maxValue: 1);
            do
            {
                task.Value = Fraction;
            }
            while (!_finished.Task.Wait(Refresh));
        });
}
