using System.Text;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Tests.Support;
using static System.FormattableString;
using static Preford.Tests.Formats.Entries.EntryFiles;

namespace Preford.Tests.Formats.Entries;

public sealed class EntryWriterTests
{
    private static readonly string[] Pieces =
        ["a", "007", "7", "é", "語", "😀", "#", ",", ";", "\"", "'", "=", "-", "+", "@", "\\", "{", "1e5", "sep=", ":"];

    private static readonly string[] Troubles = [" ", "\t", "\n", "\r", "\0", "\u00A0", "\uFEFF", "\u2028"];

    public static TheoryData<string> Formats => ["Trec", "Msmarco", "Json", "Jsonl", "Csv", "Tsv", "Parquet"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Runs_read_back_the_same_or_are_refused(string name) => ReadsBack(Enum.Parse<FileFormat>(name), EntryKind.Run);

    [Theory]
    [MemberData(nameof(Formats))]
    public void Judgments_read_back_the_same_or_are_refused(string name) =>
        ReadsBack(Enum.Parse<FileFormat>(name), EntryKind.Judgments);

    [Fact]
    public void Formulas_in_CSV_stay_text_and_read_back_as_they_were()
    {
        byte[] csv = Written(FileFormat.Csv, new(EntryKind.Run), [("f", "@q", ["=1+1", "'=A1", "'tis", "-5"], [4, 3, 2, -1])]);
        Assert.Equal("q_id,doc_id,score\n'@q,'=1+1,4\n'@q,''=A1,3\n'@q,'tis,2\n'@q,-5,-1\n", Encoding.UTF8.GetString(csv));
        Assert.Equal("f @q =1+1 4|f @q '=A1 3|f @q 'tis 2|f @q -5 -1", Runs(csv));
    }

    internal static byte[] Written(
        FileFormat format, EntryLayout layout, (string Ranker, string Query, string[] Items, double[] Values)[] lists)
    {
        using var bytes = new MemoryStream();
        using (var writer = EntryWriter.Of(format, bytes, layout))
        {
            Array.ForEach(lists, list => writer.Write(list.Ranker, list.Query, list.Items, list.Values));
            writer.Finish();
        }

        Assert.True(bytes.CanWrite);
        return bytes.ToArray();
    }

    private static void ReadsBack(FileFormat format, EntryKind kind) => Seeded.Check(random =>
    {
        bool isTroubled = random.Next(3) == 0, isRun = kind == EntryKind.Run, isWhole = !isRun && random.Next(2) == 0;
        bool hasRankers = isRun && EntryWriter.HoldsSeveralRuns(format) && random.Next(2) == 0;
        var lists = (
            from ranker in hasRankers ? Ids() : ["f"]
            from query in Ids().Where(id => isTroubled || id[0] is not ('#' or '{')).DefaultIfEmpty("q")
            let items = Ids()
            select (ranker, query, items, values: Seeded.Many(items.Length, Value).OrderDescending().ToArray())).ToArray();

        byte[] bytes = [];
        if (Record.Exception(() => bytes = Written(format, new(kind, hasRankers, isWhole), lists)) is { } refusal)
        {
            Assert.Contains("cannot be written as", Assert.IsType<InvalidInputException>(refusal).Message);
            Assert.True(isTroubled && format is not (FileFormat.Json or FileFormat.Jsonl or FileFormat.Parquet));
            return;
        }

        var entries = lists.SelectMany(list => list.items.Zip(
            list.values, (item, value) => (isRun ? $"{list.ranker} " : "") + Invariant($"{list.query} {item} {value}")));
        Assert.Equal(string.Join('|', entries), isRun ? Runs(bytes) : Grades(bytes));

        string[] Ids() => [.. Seeded.Many(random.Next(1, 4), _ => Id()).Distinct().Order(StringComparer.Ordinal)];

        string Id() => string.Concat(
            Seeded.Many(random.Next(1, 4), _ => Seeded.Pick(random, isTroubled && random.Next(12) == 0 ? Troubles : Pieces)));

        double Value(int place) =>
            isRun && format == FileFormat.Msmarco ? -(place + 1)
            : isWhole ? random.Next(-2, 4)
            : (random.NextDouble() - 0.5) * Seeded.Pick(random, 1, 1e-300, isRun ? 1e300 : 1e15);
    });
}
