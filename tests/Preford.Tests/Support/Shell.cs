using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Preford.Tests.Service.Harness;

namespace Preford.Tests.Support;

/// <summary>Runs a bash script in which <c>preford</c> is the tool, and serves on a free port of loopback.</summary>
internal static class Shell
{
    /// <summary>The standard output of a script that must succeed. It skips the test if one of the programs is missing.</summary>
    /// <remarks>The script may write 127.0.0.1:8080 for the service's address.</remarks>
    public static async Task<string> RunAsync(string script, TempFolder folder, params string[] programs)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        foreach (string program in programs.Append("bash"))
        {
            Assert.SkipUnless(
                path.Split(Path.PathSeparator).Any(place => File.Exists(Path.Combine(place, program))),
                $"{program} is not on PATH.");
        }

        using var tools = new TempFolder();
        File.CreateSymbolicLink(tools.PathOf("preford"), ToolUnderTest.Program);
        string address = $"127.0.0.1:{FreePort()}";
        const string Strict = "set -euo pipefail; trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n";
        script = Strict + script.Replace("127.0.0.1:8080", address);
        using Process bash = Process.Start(new ProcessStartInfo("bash", ["-c", script])
        {
            WorkingDirectory = folder.Root,
            Environment = { ["PATH"] = $"{tools.Root}:{path}", ["PREFORD_URLS"] = $"http://{address}", ["no_proxy"] = "*" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        try
        {
            CancellationToken cancellation = TestContext.Current.CancellationToken;
            string[] printed = await Task.WhenAll(
                    bash.StandardOutput.ReadToEndAsync(cancellation), bash.StandardError.ReadToEndAsync(cancellation))
                .WaitAsync(TimeSpan.FromMinutes(3), cancellation);
            await bash.WaitForExitAsync(cancellation);
            Assert.True(bash.ExitCode == 0, $"The script exits with {bash.ExitCode}:\n{printed[0]}\n{printed[1]}");
            return printed[0].Replace(address, "127.0.0.1:8080");
        }
        finally
        {
            bash.Kill(entireProcessTree: true);
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
