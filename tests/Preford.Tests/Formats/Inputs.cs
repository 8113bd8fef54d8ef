using System.IO.Compression;
using System.Text;
using Preford.Formats.Files;
using Preford.Rankings;

namespace Preford.Tests.Formats;

/// <summary>Makes the inputs that the readers' tests share.</summary>
internal static class Inputs
{
    public static WorkContext Quiet => Heard(warning => Assert.Fail(warning));

    public static WorkContext Heard(Action<string> warn) =>
        new(warning => warn(warning.Message), _ => { }, TestContext.Current.CancellationToken);

    public static InputFile FileOf(string name, string text) => FileOf(name, Encoding.UTF8.GetBytes(text));

    public static InputFile FileOf(string name, byte[] bytes) => new(name, new MemoryStream(bytes));

    public static byte[] Gzipped(string text, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, level))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    public static string Refusal(Action read) => Assert.Throws<InvalidInputException>(read).Message;

    /// <summary>Every entry, by query and then in the order that it was read.</summary>
    public static (string Query, string Item, double Score)[] EntriesOf(IReadOnlyDictionary<string, RunRanking> rankings) =>
    [
        .. rankings
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .SelectMany(pair => pair.Value.Scores.ToArray().Select((score, i) => (pair.Key, pair.Value.IdAt(i).Text, score))),
    ];

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Makes a named pipe, or skips the test where there are none.</summary>
    public static string NamedPipe(string path)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no named pipes in its file system.");
        using var mkfifo = System.Diagnostics.Process.Start("mkfifo", [path]);
        mkfifo.WaitForExit();
        Assert.Equal(0, mkfifo.ExitCode);
        return path;
    }
}
