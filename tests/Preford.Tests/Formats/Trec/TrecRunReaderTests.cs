using System.Text;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Formats.Trec;
using static System.FormattableString;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Trec;

public sealed class TrecRunReaderTests
{
    private const string GoodLine = "q Q0 d 1 0.5 t\n";

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(200)]
    [InlineData(BlockPipeline.DefaultBlockBytes)]
    public void Untidy_runs_are_read_as_the_plain_twin_reads_them(int blockBytes)
    {
        var random = new Random(blockBytes);
        for (int i = 0; i < 150; i++)
        {
            string text = UntidyRun(random);
            Assert.Equal(PlainTrec.ReadRun(text), Read(text, blockBytes));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(BlockPipeline.DefaultBlockBytes)]
    public void The_first_bad_line_is_the_one_reported(int blockBytes)
    {
        var random = new Random(blockBytes);
        for (int i = 0; i < 100; i++)
        {
            string before = UntidyRun(random) + "\n";
            int line = before.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Length;
            string text = before + "q Q0 d 1 NaN t\n" + string.Concat(Enumerable.Repeat("also bad\n", 30));
            Assert.StartsWith(Invariant($"a.run:{line}: the score"), Refusal(() => Read(text, blockBytes)));
        }
    }

    [Fact]
    public void Entries_keep_their_order_their_repeats_and_their_spelling() => Assert.Equal(
        [("07", "7", 1), ("7", "007", 1), ("7", "#é", 2), ("7", "007", -300)],
        Read("7 Q0 007 9 1 t\n07 Q0 7 1 1 t\n7 0 #é - 2 other\n7 Q0 007 1 -3E2 t extra 5"));

    [Theory]
    [InlineData("q Q0 doc-17 1 NaN t", "the score is \"NaN\". Give doc-17 a finite score, or leave the line out.")]
    [InlineData("q Q0 d 1 -inf t", "the score is \"-inf\"")]
    [InlineData("q Q0 d 1 Infinity t", "the score is \"Infinity\"")]
    [InlineData("q Q0 d 1 1e999 t", "the score is \"1e999\"")]
    [InlineData("q Q0 d 1 0,53 t", "the score is \"0,53\". Write it with a decimal point")]
    [InlineData("q Q0 d 1 1,234.5 t", "no commas")]
    [InlineData("q Q0 d 1 0.5\u00A0 t", "\"0.5\\u00A0\"")]
    [InlineData("q Q0 d 1 \u22120.5 t", "Write it plainly")]
    [InlineData("q Q0 d 1 \"0.5\" t", "without quotation marks")]
    [InlineData("q Q0 d 1 0.5", "cut short")]
    [InlineData("q Q0 d", "\"q Q0 d\" has 3 fields, not the 6 of \"query Q0 item rank score tag\"")]
    [InlineData("q 0 d 1", "looks like judgments")]
    [InlineData("q,Q0,d,1,0.5,t", "spaces or tabs")]
    [InlineData("{\"q\": {\"d\": 1}}", "JSON")]
    [InlineData("q Q0 my doc 1 0.5 t", "white space")]
    [InlineData("q Q0 doc 12 1 0.5 t", "white space")]
    [InlineData("q Q0 a longer title 1 0.5 t", "white space")]
    [InlineData("two words Q0 d 1 0.5 t", "white space")]
    [InlineData("q Q0 d 1 0.5 tq Q0 e 2 0.4 t", "run together")]
    [InlineData("q Q0 d\0 1 0.5 t", "0x00 is not text")]
    [InlineData("PK\u0003\u0004", "binary")]
    public void A_bad_line_is_refused_with_its_place_and_its_cause(string line, string cause)
    {
        string message = Refusal(() => Read(GoodLine + line));
        Assert.StartsWith("a.run:2: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Only_ids_need_be_valid_UTF8()
    {
        using var tagged = FileOf("a.run", Encoding.Latin1.GetBytes("# é\nq Q0 d 1 2 é"));
        Assert.Equal([("q", "d", 2)], EntriesOf(TrecRunReader.Read(tagged, Quiet, out _)));

        using var named = FileOf("a.run", Encoding.Latin1.GetBytes("q Q0 café 1 2 t"));
        Assert.StartsWith(
            "a.run:1: the id \"caf\\xE9\" is not valid UTF-8", Refusal(() => TrecRunReader.Read(named, Quiet, out _)));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(BlockPipeline.DefaultBlockBytes)]
    public void A_line_may_reach_the_limit_but_not_pass_it(int blockBytes)
    {
        string longest = "q Q0 e 1 0.5 t".PadRight(FileLimits.LineBytes, 't');
        Assert.Equal(3, Read($"{GoodLine}{longest}\r\n{GoodLine}", blockBytes).Length);
        Assert.StartsWith("a.run:2: the line is longer", Refusal(() => Read($"{GoodLine}{longest}t\r\n{GoodLine}", blockBytes)));
    }

    [Fact]
    public void An_endless_line_is_refused_without_reading_on()
    {
        var bytes = new MemoryStream(Encoding.ASCII.GetBytes(new string('x', 8 * BlockPipeline.DefaultBlockBytes)));
        using var file = new InputFile("a.run", bytes);
        Assert.StartsWith("a.run:1: the line is longer", Refusal(() => TrecRunReader.Read(file, Quiet, out _)));
        Assert.InRange(bytes.Position, 1, 2 * BlockPipeline.DefaultBlockBytes);
    }

    [Fact]
    public void A_query_may_have_as_many_entries_as_a_pool_but_no_more()
    {
        string full = new StringBuilder().Insert(0, GoodLine, Limits.PoolItems).ToString();
        using var file = FileOf("a.run", full);
        Assert.Equal(Limits.PoolItems, TrecRunReader.Read(file, Quiet, out _)["q"].Count);
        Assert.StartsWith(
            "a.run: query \"q\" has more than the limit of 1,000,000", Refusal(() => Read(full + GoodLine + "bad")));
    }

    [Fact]
    public void Cancelling_stops_the_reading()
    {
        using var stop = new CancellationTokenSource();
        using var file = FileOf("a.run", new StringBuilder().Insert(0, GoodLine, 100_000).ToString());
        var context = Quiet with { Progress = _ => stop.Cancel(), Cancellation = stop.Token };
        Assert.ThrowsAny<OperationCanceledException>(() => TrecRunReader.Read(file, context, out _, blockBytes: 100));
        Assert.InRange(file.FractionRead, 0, 0.5);
    }

    private static (string, string, double)[] Read(string text, int blockBytes = BlockPipeline.DefaultBlockBytes)
    {
        using var file = FileOf("a.run", text);
        return EntriesOf(TrecRunReader.Read(file, Quiet, out _, blockBytes));
    }

    private static string UntidyRun(Random random)
    {
        string Gap() => random.GetString(" \t\v\f", random.Pick(1, 1, 1, 2, 70));
        string Id() => random.GetString("ab0#é語", random.Pick(1, 3, 9, random.Next(1, 150)));

        var text = new StringBuilder();
        string query = "1";
        for (int lines = random.Next(40); lines > 0; lines--)
        {
            query = random.Pick(query, query, random.Pick("1", "01", "é", "q#"));
            double score = random.Pick(random.NextDouble(), random.Next(-9, 9), random.NextDouble() * 1e-9, random.NextInt64());
            string[] fields =
                [query, "Q0", Id(), "1", Invariant($"{score}"), "tag", .. Enumerable.Repeat("x", random.Pick(0, 0, 9))];
            string entry = string.Concat(fields.Select((field, i) => i == 0 ? field : Gap() + field));
            text.Append(random.Pick("", "", "", "\uFEFF")).Append(random.Pick("", "", Gap()));
            text.Append(random.Pick(entry, entry, entry, "", "#" + entry)).Append(random.Pick("", "", Gap()));
            text.Append(lines == 1 ? random.Pick("", "\n", "\r") : random.Pick("\n", "\r\n", "\r"));
        }

        return text.ToString();
    }
}
