using System.Text;
using Preford.Formats.Contexts;
using Preford.Formats.Files;
using Preford.Formats.Pairs;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Entries.EntryFiles;
using static Preford.Tests.Formats.Inputs;
using static Preford.Tests.Formats.Tables.TableFiles;

namespace Preford.Tests.Formats.Tables;

public sealed class TableLayerTests
{
    private static readonly string[] Names =
    [
        "item", "id", "score", "distance", "rank", "grade", "label", "model", "ranker", "judge", "Judge 2", "winner", "loser",
        "weight", "context", "hits", "notes", "qid",
    ];

    private static readonly string[] Cells =
    [
        "a", "b", "c", "q", "1", "2", "3", "0", "0.5", "-1", "", "", "NA", "Exact", "1,5", "1e999", "a\"b", "a\nb", "#x", "'=1",
        "é", "query", "true",
    ];

    private static readonly Func<byte[], object>[] Readers =
    [
        bytes => Runs(bytes, []),
        bytes => Grades(bytes, []),
        bytes => PairReader.Read(FileOf("f", bytes), Heard(_ => { })),
        bytes => ContextReader.Read(FileOf("f", bytes), Heard(_ => { })),
    ];

    public static TheoryData<string> EachContainer => [.. Containers];

    [Theory]
    [MemberData(nameof(EachContainer))]
    public void Every_reader_takes_every_container(string container)
    {
        byte[] Table(string rows) => Save(container, RowsOf(rows));

        Assert.Equal("f 7 007 1.25|f 7 é -2", Runs(Table("Query ID,docno,score|7,007,1.25|7,é,-2")));
        Assert.Equal("7 007 2|7 é 0", Grades(Table("Query ID,docno,grade|7,007,2|7,é,0")));
        Assert.Equal(
            [new("7", "007", "é", 0.5)],
            PairReader.Read(FileOf("f", Table("Query ID,winner,loser,weight|7,007,é,0.5")), Quiet));
        Assert.Equal("é", ContextReader.Read(FileOf("f", Table("Query ID,context|7,é")), Quiet)["7"]);
    }

    [Fact]
    public void Every_reader_removes_the_apostrophe_before_a_formula_and_no_other()
    {
        Assert.Equal("f =q 'tis 1", Runs("query,item,score\n'=q,'tis,1"));
        Assert.Equal("=q 'tis 1", Grades("query,item,grade\n'=q,'tis,1"));
        Assert.Equal([new("=q", "'tis", "@b")], PairReader.Read(FileOf("f", "query,winner,loser\n'=q,'tis,'@b"), Quiet));
        Assert.Equal(
            new() { ["=q"] = "'tis", ["r"] = "+c" }, ContextReader.Read(FileOf("f", "query,context\n'=q,'tis\nr,'+c"), Quiet));
    }

    [Theory]
    [InlineData("301.0")]
    [InlineData("4.01E+12")]
    [InlineData("#REF!")]
    public void Every_reader_keeps_an_id_that_a_spreadsheet_changed_and_warns_once(string id)
    {
        List<string> warnings = [];
        Assert.Equal($"f {id} a 2|f {id} b 1", Runs($"query,item,score\n{id},a,2\n{id},b,1", warnings));
        Assert.Equal($"q {id} 1", Grades($"query,item,grade\nq,{id},1", warnings));
        Assert.Single(PairReader.Read(FileOf("f", $"query,winner,loser\nq,a,{id}"), Heard(warnings.Add)));
        Assert.Single(ContextReader.Read(FileOf("f", $"query,context\n{id},c"), Heard(warnings.Add)));
        Assert.Equal(4, warnings.Count);
        Assert.All(warnings, warning => Assert.StartsWith($"f:2: the id \"{id}\" seems to have been changed", warning));
    }

    [Theory]
    [MemberData(nameof(EachContainer))]
    public void A_random_table_gives_an_answer_or_a_clear_error(string container)
    {
        int[] answers = new int[Readers.Length];
        Seeded.Check(
            random =>
            {
                string[] usual = Seeded.Pick(random, RowsOf("item,score|item,rank|item,grade|winner,loser|context|"));
                string[] header = random.Shuffled(
                    usual.Concat(random.GetItems(Names, random.Next(4))).Append("query").Where(name => name != "").Distinct());
                string[] cells = random.Next(2) == 0 ? Cells : ["1", "2", "3"];
                string[][] rows = Seeded.Many(random.Next(1, 6), _ => random.GetItems(cells, header.Length));
                byte[] bytes = Save(container, [header, .. rows]);
                ReadAll(random.Next(4) == 0 ? Damaged(random, bytes) : bytes, answers);
            },
            cases: 400);
        Assert.All(answers, count => Assert.InRange(count, 10, 390));
    }

    [Fact]
    public void Random_JSON_gives_an_answer_or_a_clear_error()
    {
        int[] answers = new int[Readers.Length];
        Seeded.Check(random => ReadAll(Encoding.UTF8.GetBytes(JsonOf(random, depth: 0)), answers), cases: 4000);
        Assert.All(answers[..2], count => Assert.InRange(count, 50, 3950));
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("", "# again\r\n")]
    [InlineData("q 0 a 1\n", "q 0 a 1\nq 0 b 0\n")]
    [InlineData("query,item,grade\n", " , ,                                  \n")]
    [InlineData("{\"query\": \"q\", \"item\": \"a\", \"grade\": 1}", "\n")]
    public void Gzipped_lines_that_repeat_without_end_meet_a_limit(string start, string lines)
    {
        byte[] member = Gzipped(string.Concat(Enumerable.Repeat(lines, (8 << 20) / lines.Length)));
        byte[] bytes = [.. start == "" ? [] : Gzipped(start), .. Enumerable.Repeat(member, 6).SelectMany(one => one)];
        Expect.Refusal(() => Grades(bytes), "f: the same or blank lines repeat for more than the limit");
    }

    [Fact]
    public void Blank_lines_that_all_differ_meet_the_limit_too()
    {
        byte[] blanks = new Random(1).GetItems("       \t\n"u8, 34 << 20);
        Expect.Refusal(() => Grades([.. "q 0 a 1\n"u8, .. blanks]), "f: the same or blank lines repeat for more than the limit");
    }

    [Fact]
    public void A_decoder_that_runs_out_of_memory_has_not_found_damage()
    {
        var lack = new InsufficientMemoryException();
        Assert.False(BinaryFormats.IsDamage(lack));
        Assert.Same(lack, BinaryFormats.Damaged("damaged", new InvalidOperationException("cannot read a page", lack)));
        Assert.IsType<InvalidInputException>(BinaryFormats.Damaged("damaged", new InvalidOperationException()));
    }

    private static void ReadAll(byte[] bytes, int[] answers)
    {
        foreach ((int reader, Func<byte[], object> read) in Readers.Index())
        {
            if (Record.Exception(() => read(bytes)) is not { } failure)
            {
                answers[reader]++;
                continue;
            }

            Assert.True(failure is InvalidInputException, $"{Encoding.UTF8.GetString(bytes)} gives {failure}");
            Assert.StartsWith("f:", failure.Message);

            // The JSON readers take an invalid operation for a bad escape, which must not hide a fault of their own.
            Assert.True(
                !failure.Message.Contains("escape", StringComparison.Ordinal) || bytes.Contains((byte)'\\'),
                $"{Encoding.UTF8.GetString(bytes)} gives {failure}");
        }
    }

    private static byte[] Damaged(Random random, byte[] bytes)
    {
        int at = random.Next(bytes.Length);
        return random.Next(3) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
        };
    }

    private static string JsonOf(Random random, int depth) => random.Next(depth == 0 ? 2 : 0, depth > 3 ? 2 : 6) switch
    {
        < 2 => Seeded.Pick(random, "1", "2", "0.5", "\"a\"", "\"b\"", "\"\"", "null", "true"),
        2 => $"[{string.Join(',', Seeded.Many(random.Next(3), _ => JsonOf(random, depth + 1)))}]",
        _ => "{" + string.Join(',', Seeded.Many(random.Next(4), _ =>
            $"\"{Seeded.Pick(random, "query", "id", "item", "score", "scores", "hits", "rank", "a", "0", "data", "columns")}\":"
            + JsonOf(random, depth + 1))) + "}",
    };
}
