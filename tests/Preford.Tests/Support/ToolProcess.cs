using System.Diagnostics;
using System.Text;
using Preford.Tests.Service.Harness;

namespace Preford.Tests.Support;

/// <summary>The tool as a process of its own, for tests that need signals, pipes or another current directory.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    public ToolProcess(string directory, params IEnumerable<string> args)
        : this(directory, Environment.ProcessorCount, args)
    {
    }

    /// <summary>The runtime acts as if the machine had so many cores.</summary>
    public ToolProcess(string directory, int cores, params IEnumerable<string> args)
    {
        string launcher = ToolUnderTest.Program;

        // A shell starts background jobs with some signals ignored, and children inherit that.
        string[] line = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT,QUIT,HUP", launcher] : [launcher];
        _process = Process.Start(new ProcessStartInfo(line[0], [.. line[1..], .. args])
        {
            WorkingDirectory = directory,
            Environment = { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        })!;
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public Stream Input => _process.StandardInput.BaseStream;

    /// <summary>Sends a signal by its name, such as INT.</summary>
    public void Signal(string name) => Shell($"kill -s {name} {_process.Id}");

    /// <summary>Limits the size of files from now on, since the runtime cannot start under a low limit.</summary>
    public void LimitFiles(int bytes) => Shell($"prlimit --pid {_process.Id} --fsize={bytes}");

    public async Task<ToolRun> Finished()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience, TestContext.Current.CancellationToken);
        return new(_process.ExitCode, await _output, await _error);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    private static void Shell(string command)
    {
        using var shell = Process.Start("sh", ["-c", command]);
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
    }
}
