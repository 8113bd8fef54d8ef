using System.Runtime.InteropServices;
using Preford.Cli.Output;

namespace Preford.Cli;

/// <summary>Turns Ctrl+C and its like into cancellation, so that a command that stops leaves no half-written file.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly PosixSignal[] Signals =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    // SIGUSR1, SIGUSR2, SIGALRM and SIGXCPU, which batch schedulers and time limits send.
    private static readonly PosixSignal[] LinuxSignals = [(PosixSignal)10, (PosixSignal)12, (PosixSignal)14, (PosixSignal)24];

    // SIGXFSZ. Once it is ignored, a write past the limit on a file's size fails like any other, and does not end the process.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly Terminal _terminal;
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption(Terminal terminal)
    {
        _terminal = terminal;
        PosixSignal[] signals = OperatingSystem.IsLinux() ? [.. Signals, .. LinuxSignals] : Signals;
        _registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Stop));
        if (OperatingSystem.IsLinux())
        {
            _registrations = [.. _registrations, PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true)];
        }
    }

    public CancellationToken Token => _source.Token;

    /// <summary>How long a command has to stop. One that is blocked, as on reading a pipe, never sees the cancellation.</summary>
    public TimeSpan Grace { get; set; } = TimeSpan.FromSeconds(3);

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _source.Cancel();
        _ = Task.Delay(Grace).ContinueWith(_ => Environment.Exit(Tool.Stopped(_terminal)), TaskScheduler.Default);
    }
}
