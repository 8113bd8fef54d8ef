using System.IO.Compression;
using Parquet.Serialization;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Tests.Formats.Entries;
using Preford.Tests.Support;
using static System.FormattableString;
using static Preford.Tests.Formats.Entries.EntryFiles;

namespace Preford.Tests.Formats.Parquet;

public sealed class ParquetEntryReaderTests
{
    [Fact]
    public async Task Integer_ids_keep_every_digit_and_other_columns_are_ignored() => Assert.Equal(
        "f 7 9007199254740993 0.5",
        Runs(await TableOf(new { Qid = 7, Tags = new[] { 1, 2 }, DocId = (long?)9007199254740993, Score = 0.5f })));

    [Fact]
    public async Task Ranks_stand_in_for_scores() =>
        Assert.Equal("x q 007 -2", Runs(await TableOf(new { Query = "q", Item = "007", Rank = (short)2, Ranker = "x" })));

    [Fact]
    public async Task A_bad_cell_is_refused_with_its_row()
    {
        byte[] table = await TableOf(Row("a", 1), Row("b", null), Row("c", 2));
        Expect.Refusal(() => Runs(table), "f:2: the score of \"b\" is null");
        table = await TableOf(Row("a", double.NaN));
        Expect.Refusal(() => Runs(table), "f:1: the score of \"a\" is NaN");
        table = await TableOf(Row("a", 1), Row(null, 1));
        Expect.Refusal(() => Runs(table), "f:2: the item is empty");

        static Scored Row(string? item, double? score) => new("q", item, score);
    }

    [Fact]
    public async Task Ids_that_are_floating_point_numbers_are_refused()
    {
        byte[] table = await TableOf(new { Query = "q", Item = 7.0, Score = 1 });
        Expect.Refusal(() => Runs(table), "f: the column \"Item\" does not hold text or integers");
    }

    [Fact]
    public void A_gzipped_table_of_several_row_groups_is_read_whole()
    {
        string[] items = Seeded.Many(150_000, i => Invariant($"{i}"));
        double[] grades = Seeded.Many(items.Length, i => (double)(i % 3));
        var lists = Seeded.Many(3, i => ("", Invariant($"q{i}"), items, grades));
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(EntryWriterTests.Written(FileFormat.Parquet, new(EntryKind.Judgments, IsWhole: true), lists));
        }

        string read = Grades(bytes.ToArray());
        Assert.Equal(450_000, read.AsSpan().Count('|') + 1);
        Assert.EndsWith("|q2 149999 2", read);
    }

    [Fact]
    public void A_damaged_table_is_read_or_refused() => Damage.IsReadOrRefused(
        "f",
        EntryWriterTests.Written(FileFormat.Parquet, new(EntryKind.Run, true), [("x", "q", ["a", "b", "c"], [3, 2, 1])]),
        bytes => Runs(bytes, []));

    private static async Task<byte[]> TableOf<T>(params T[] rows)
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, bytes, cancellationToken: TestContext.Current.CancellationToken);
        return bytes.ToArray();
    }

    public sealed record Scored(string Query, string? Item, double? Score);
}
