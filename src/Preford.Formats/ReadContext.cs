namespace Preford.Formats;

/// <summary>How a reader speaks to its caller while it works.</summary>
/// <param name="OnWarning">Takes each warning, in an order that depends on the input alone.</param>
/// <param name="Progress">Takes the fraction that has been read, from 0 to 1, on any thread.</param>
/// <param name="Cancellation">Stops the reading.</param>
internal sealed record ReadContext(Action<InputWarning> OnWarning, Action<double> Progress, CancellationToken Cancellation)
{
    public void Warn(string message) => OnWarning(new(message));
}
