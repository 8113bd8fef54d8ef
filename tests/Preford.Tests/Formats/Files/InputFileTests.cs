using System.IO.Compression;
using System.Text;
using Preford.Formats.Files;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Files;

public sealed class InputFileTests : IDisposable
{
    private const string Sample = "q Q0 café-語-😀 1 0.5 tag\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void Every_Unicode_encoding_gives_the_same_text(string encoding, bool marked) =>
        Assert.Equal(Sample, Read(Encoding.GetEncoding(encoding).GetBytes(marked ? "\uFEFF" + Sample : Sample)));

    [Fact]
    public void UTF16_that_is_cut_within_a_character_is_refused() =>
        Assert.Contains("cut short", Refusal(() => Read(Encoding.Unicode.GetBytes(Sample)[..^1])));

    [Fact]
    public void Gzip_is_told_by_content_and_not_by_name()
    {
        Assert.Equal(Sample, InputFile.ReadText(_folder.Write("packed.txt", Gzipped("\uFEFF" + Sample)), 100));
        Assert.Equal(Sample, InputFile.ReadText(_folder.Write("plain.gz", Sample), 100));
    }

    [Fact]
    public void Gzip_members_are_joined_wherever_they_meet_the_edge_of_a_buffer()
    {
        foreach (int length in Enumerable.Range(8140, 60))
        {
            string first = new('a', length);
            Assert.Equal(first + Sample, Read([.. Gzipped(first, CompressionLevel.NoCompression), .. Gzipped(Sample)]));
        }
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void Gzip_that_is_cut_anywhere_within_a_member_is_refused(CompressionLevel level)
    {
        byte[] member = Gzipped(new Random(1).GetString(Sample.AsSpan(0, 9), 400), level);
        byte[] whole = [.. member, .. member];
        foreach (int length in Enumerable.Range(2, whole.Length - 2).Where(length => length != member.Length))
        {
            Assert.Contains("cut short or damaged", Refusal(() => Read(whole[..length])));
        }
    }

    [Fact]
    public void Gzip_with_a_wrong_checksum_or_with_text_after_it_is_refused()
    {
        byte[] bytes = Gzipped(Sample);
        Assert.Contains("damaged", Refusal(() => Read([.. bytes, .. "more lines\n"u8])));
        bytes[^6] ^= 1;
        Assert.Contains("damaged", Refusal(() => Read(bytes)));
    }

    [Fact]
    public async Task A_pipe_is_read_like_a_file()
    {
        string pipe = NamedPipe(_folder.PathOf("pipe"));
        var reading = Task.Run(() => InputFile.ReadText(pipe, 100));
        AtomicFile.Write(pipe, stream => stream.Write(Gzipped(Sample)));
        Assert.Equal(Sample, await reading);
    }

    [Fact]
    public void A_text_may_reach_its_limit_but_not_pass_it_once_unpacked()
    {
        string path = _folder.Write("model.json", Gzipped(new string('x', 50_000)));
        Assert.Equal(50_000, InputFile.ReadText(path, 50_000).Length);
        Assert.Contains("limit of 49,999 bytes", Refusal(() => InputFile.ReadText(path, 49_999)));
    }

    [Fact]
    public void What_is_not_a_text_file_is_named_for_what_it_is()
    {
        Assert.Contains("missing: there is no such file", Refusal(() => InputFile.Open(_folder.PathOf("missing"))));
        Assert.Contains("it is a folder", Refusal(() => InputFile.Open(_folder.Root)));
        Assert.Contains("path is empty", Refusal(() => InputFile.Open("")));
        Assert.Contains("not UTF-8 text", Refusal(() => Read([0x89, 0x50, 0x4E, 0x47])));
    }

    private string Read(byte[] bytes) => InputFile.ReadText(_folder.Write("input", bytes), int.MaxValue);
}
