using System.Text;
using Preford.Formats;
using Preford.Formats.Tables;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats;

public sealed class VoteFilesTests
{
    public static TheoryData<string> Samples =>
    [
        "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 9\n# ALTERNATIVE NAME 1: é\n7: 2,{1,3}\n2: 3,1\n",
        "2\n1,a\n2,b\n3,3,2\n2,2,1\n1,{1,2}\n",
        "Title\n3\n0 1.5 2\n3 0 4\n5 6 0\n",
        "left,right,winner,weight\n\"a,b\",c,left,1.5\nc,é,tie,2\n",
        "item;Ann;Bob\n\"a\";1;2,5\nb;2;\n",
        "Timestamp,count,Rank [a],Rank [b],Rank [c]\n9:00,2,1,2,3\n9:05,1,2nd,0,1st\nTotal,3,3,2,4\n",
        "count,a,b,c\n2,1,2,3\n5,3,1,2\n",
        ",a,b,c\na,,1,1\nb,1,x,2\nc,2,5,\n",
        "home,away,home_score,away_score,draw\na,b,2,0,no\nb,c,1,1,yes\nc,a,,,\n",
        "voter,item,rank,weight\nx,a,1,2\nx,b,2,2\ny,b,1,1\ny,a,2,1\n",
        "voter,1st,2nd,count\nx,a,b,2\ny,b,,1\n",
        "place,x,y\n1,a,b\n2,b,a\n",
        "x,a,b,c\ny,b,a\nz,c,a,b\n",
        "id,ranking\n1,\"a;b;c\"\n2,\"b;a\"\n",
        "[[\"a\", \"b\"],\n[\"b\", \"a\", null]]\n",
        "{\"x\": {\"a\": 1, \"b\": 2, \"c\": 3},\n\"y\": {\"a\": 2, \"b\": 1}}\n",
        "a > b = c\nb > [a]\n",
        "# note\n=A:[Al]\n4: A/5 > B/2\n3:B=A>C\n",
        "3 1\n-2\n4 1 2=3 0\n2 3 - 1 0\n0\n\"a\"\n\"b\"\n\"c\"\n\"t\"\n",
        "{\"winner\": \"a\", \"loser\": \"e\u0301\"}\n{\"winner\": \"é\", \"loser\": \"draw\"}\n",
    ];

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("\n \n", "it is empty")]
    [InlineData("301 Q0 doc-17 1 12.5 bm25", "name its format")]
    public void A_file_of_no_known_format_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Theory]
    [InlineData("PASTA")]
    [InlineData("Pasta.")]
    [InlineData("Ｐａｓｔａ")]
    public void Names_that_look_alike_stay_apart_with_a_warning(string name) =>
        Assert.Equal(["Pasta", "b", name], ReadWarned($"winner,loser\nPasta,b\nb,{name}", $"\"Pasta\" and \"{name}\"").Names);

    [Fact]
    public void The_option_overrides_the_content() =>
        Assert.Equal("1: a | 1: a", Read("item,winner,loser\na,1,1", new(VoteFormat.Table)).Shown());

    [Fact]
    public void Only_a_table_has_cells_to_explain() =>
        Expect.Refusal(() => Read("1\n0", new(Cells: CellMeaning.Ranks)), "only in a table");

    [Fact]
    public void A_second_encoding_is_named_with_its_line() => Expect.Refusal(
        () => VoteFiles.Read(Inputs.FileOf("votes", [.. "winner,loser\nCafé,b\nCaf"u8, 0xE9, .. ",b"u8]), new(), Inputs.Quiet),
        "votes:3:", "UTF-8");

    [Fact]
    public void Written_comparisons_read_back_the_same() => Seeded.Check(random =>
    {
        string Name(char side) =>
            side + string.Concat(Seeded.Many(3, _ => Inputs.Pick(random, ",", ";", "\"", "\n.", " _", "é"))) + side;
        var rows = Seeded.Many(random.Next(1, 50),
            _ => (Winner: Name('a'), Loser: Name('b'), Weight: Shown(2 + random.NextDouble())));
        using var bytes = new MemoryStream();
        using (var writer = new CsvWriter(bytes))
        {
            writer.WriteRow("winner", "loser", "weight");
            Array.ForEach(rows, row => writer.WriteRow(row.Winner, row.Loser, row.Weight));
        }

        Assert.Equal(
            string.Join(" | ", rows.Select(row => $"{row.Winner} > {row.Loser} ×{row.Weight}")),
            Read(Encoding.UTF8.GetString(bytes.ToArray())).Shown());
    });

    [Fact]
    public void Written_ballots_read_back_the_same_from_preflib_and_from_a_table() => Seeded.Check(random =>
    {
        int[] items = [.. Enumerable.Range(1, random.Next(1, 9))];
        int[][][] ballots = Seeded.Many<int[][]>(random.Next(1, 6), _ =>
            [.. items.Where(item => item == 1 || random.Next(4) > 0).GroupBy(_ => random.Next(5), (_, tie) => tie.ToArray())]);
        Array.ForEach(ballots, ballot => random.Shuffle(ballot));
        string Lines(string between, Func<int[], string> tie, string end) =>
            string.Join(end, ballots.Select(ballot => "1: " + string.Join(between, ballot.Select(tie))));
        string Place(int[][] ballot, int item) =>
            Array.FindIndex(ballot, tie => tie.Contains(item)) is >= 0 and int at ? $"{at + 1}" : "";

        string preflib = $"# NUMBER ALTERNATIVES: {items.Length}\n" + Lines(",", tie => $"{{{string.Join(',', tie)}}}", "\n");
        string table = "item" + string.Concat(ballots.Select(_ => ",voter"))
            + string.Concat(items.Select(item => $"\n{item}" + string.Concat(ballots.Select(b => "," + Place(b, item)))));
        string expected = Lines(" > ", tie => string.Join(" = ", tie), " | ");
        Assert.Equal(expected, Read(preflib).Shown());
        Assert.Equal(expected, Read(table, new(Cells: CellMeaning.Ranks)).Shown());

        // Places with many ties look like stars. Unless they are called ranks they may be refused, but never misread.
        var refusal = Record.Exception(() => Assert.Equal(expected, Read(table).Shown()));
        Assert.True(refusal is null or InvalidInputException { Remedy: Remedy.ChooseCells }, refusal?.Message);
    });

    [Fact]
    public void A_written_matrix_reads_back_the_same_however_it_wraps() => Seeded.Check(random =>
    {
        int size = random.Next(1, 9);
        string[] cells = Seeded.Many(size * size, _ => Shown(random.Next(-99, 99) / 4.0));
        var lines = cells.Chunk(size).SelectMany(row => row.Chunk(random.Next(1, 12))).Select(line => string.Join(' ', line));
        Assert.Equal(string.Join(' ', cells), Read($"{size}\n{string.Join('\n', lines)}").Shown());
    });

    [Theory]
    [MemberData(nameof(Samples))]
    public void Damaged_input_is_read_or_refused_by_name(string sample) => Seeded.Check(cases: 500, property: random =>
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(sample)];
        for (int edits = random.Next(1, 6); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1);
            bytes.RemoveRange(at, Math.Min(Inputs.Pick(random, 0, 0, 1, 3, 30), bytes.Count - at));
            bytes.Insert(at,
                random.Next(9) == 0 ? (byte)random.Next(256) : Inputs.Pick(random, "\"\n\r\t ,;:{}[]>=/#-.019e"u8.ToArray()));
        }

        using var file = Inputs.FileOf("votes", [.. bytes]);
        T? Maybe<T>(int odds) where T : struct, Enum => random.Next(odds) == 0 ? Inputs.Pick(random, Enum.GetValues<T>()) : null;
        VoteReadOptions options = new(Maybe<VoteFormat>(3), Maybe<CellMeaning>(9), Maybe<RowMeaning>(9));
        try
        {
            var names = Tally.Of(VoteFiles.Read(file, options, Inputs.Heard(_ => { })), Unlisted.Abstain).Names;
            Assert.NotEmpty(names);
            Assert.Distinct(names);
        }
        catch (InvalidInputException refusal)
        {
            Assert.StartsWith("votes:", refusal.Message, StringComparison.Ordinal);
        }
    });
}
