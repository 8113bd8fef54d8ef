using Preford.Formats.Files;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_old_file_stays_until_the_new_one_is_complete()
    {
        string path = _folder.Write("out", "the old text");
        AtomicFile.Write(path, stream =>
        {
            WriteNew(stream);
            Assert.Equal("the old text", File.ReadAllText(path));
        });
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void A_write_that_is_cancelled_leaves_the_folder_as_it_was()
    {
        string path = _folder.Write("out", "old");
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(path, stream =>
        {
            WriteNew(stream);
            throw new OperationCanceledException();
        }));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData("")]
    [InlineData("text")]
    public void A_name_that_ends_in_gz_is_gzipped(string text)
    {
        string path = _folder.PathOf("out.gz");
        AtomicFile.Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(path).Take(2));
        Assert.Equal(text, InputFile.ReadText(path, 100));
    }

    [Fact]
    public void A_link_is_followed_and_the_mode_is_kept()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string target = _folder.Write("real/out", "old"), link = _folder.PathOf("link");
        File.SetUnixFileMode(target, Private);
        File.CreateSymbolicLink(link, "real/out");

        AtomicFile.Write(link, WriteNew);

        Assert.Equal("real/out", new FileInfo(link).LinkTarget);
        Assert.Equal("new", File.ReadAllText(target));
        Assert.Equal(Private, File.GetUnixFileMode(target));
    }

    [Fact]
    public void An_open_descriptor_is_written_through()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test relies on how Linux opens /dev/fd.");
        string path = _folder.Write("log", "old ");
        using var handle = File.OpenHandle(path, share: FileShare.ReadWrite);
        AtomicFile.Write(FormattableString.Invariant($"/dev/fd/{handle.DangerousGetHandle()}"), WriteNew);
        Assert.Equal("old new", File.ReadAllText(path));
    }

    [Fact]
    public void Checking_a_path_leaves_nothing_behind_and_does_not_wait_on_a_pipe()
    {
        string pipe = NamedPipe(_folder.PathOf("pipe"));
        AtomicFile.CheckWritable(pipe);
        AtomicFile.CheckWritable(_folder.PathOf("out"));
        Assert.Equal([pipe], Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData("missing/out", "its folder does not exist")]
    [InlineData("missing/", "names a folder")]
    [InlineData(".", "names a folder")]
    public void A_path_that_cannot_be_written_is_refused_both_early_and_late(string name, string cause)
    {
        Assert.Contains(cause, Refusal(() => AtomicFile.CheckWritable(_folder.PathOf(name))));
        Assert.Contains(cause, Refusal(() => AtomicFile.Write(_folder.PathOf(name), WriteNew)));
    }

    // The writer closes the stream, as callers' writers often do.
    private static void WriteNew(Stream stream)
    {
        using var writer = new StreamWriter(stream);
        writer.Write("new");
    }
}
