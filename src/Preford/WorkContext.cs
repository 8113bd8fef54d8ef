namespace Preford;

/// <summary>How long work speaks to its caller.</summary>
/// <param name="OnWarning">Takes each warning, in an order that depends on the input alone.</param>
/// <param name="Progress">Takes the fraction that is done, from 0 to 1, on any thread.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record WorkContext(Action<InputWarning> OnWarning, Action<double> Progress, CancellationToken Cancellation)
{
    /// <summary>The caller's names for the columns of the tables that are read.</summary>
    public ColumnMap Columns { get; init; } = ColumnMap.None;

    public void Warn(string message) => OnWarning(new(message));

    /// <summary>The context of a stage, whose own progress from 0 to 1 covers this part of the whole.</summary>
    public WorkContext Part(double from, double to) => this with { Progress = done => Progress(from + (to - from) * done) };
}
