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

        // This is more than a pipe holds, so once it is written the command is under way. The input stays open.
        string lines = string.Concat(Enumerable.Range(0, 100_000).Select(item => $"1 Q0 d{item} 0 1 tag\n"));
        await process.Input.WriteAsync(Encoding.UTF8.GetBytes(lines), TestContext.Current.CancellationToken);
        process.Signal(signal);

        Assert.Equal(new(130, "", "Stopped.\n"), await process.Finished());
        Assert.Equal([output], Directory.GetFileSystemEntries(Folder.Root));
        Assert.Equal("old", File.ReadAllText(output));
    }
}
