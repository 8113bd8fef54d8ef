using System.Text;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

public sealed class InterruptionTests : CommandTest
{
    [Theory]
    [InlineData("fuse")]
    [InlineData("learn")]
    public void A_cancelled_command_leaves_no_file(string command)
    {
        string[] judgments = command == "learn" ? ["--qrels", Repository.SampleQrels] : [];

        var run = ToolRun.Of(new(canceled: true), [command, Repository.SampleRuns, .. judgments, "-o", Folder.PathOf("out")]);

        Assert.Equal(new(130, "", "Stopped.\n"), run);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    [InlineData("XCPU")]
    public async Task A_signal_stops_the_process_and_keeps_the_old_output(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no POSIX signals.");
        Assert.SkipWhen(signal == "XCPU" && !OperatingSystem.IsLinux(), "This signal is handled on Linux alone.");
        string output = Folder.Write("fused.run", "old");
        using var process = new ToolProcess(Folder.Root, "fuse", "-", "-o", "fused.run");

        await Start(process);
        process.Signal(signal);

        Assert.Equal(new(130, "", "Stopped.\n"), await process.Finished());
        Assert.Equal([output], Directory.GetFileSystemEntries(Folder.Root));
        Assert.Equal("old", File.ReadAllText(output));
    }

    [Fact]
    public async Task An_output_past_the_limit_on_file_size_is_an_error_that_leaves_no_file()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This signal is handled on Linux alone.");
        using var process = new ToolProcess(Folder.Root, "fuse", "-", "-o", "fused.run");

        await Start(process);
        process.LimitFiles(1000);
        process.Input.Close();

        ToolRun run = await process.Finished();
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("ulimit -f", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));
    }

    /// <summary>Writes more than a pipe holds, so the command is then under way. The input stays open.</summary>
    private static ValueTask Start(ToolProcess process) => process.Input.WriteAsync(
        Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 100_000).Select(item => $"1 Q0 d{item} 0 1 tag\n"))),
        TestContext.Current.CancellationToken);
}
