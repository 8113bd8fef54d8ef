using Parquet.Serialization;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Formats.Signals;

public sealed class SignalFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("item,x\na,9.5\nb,n/a\nc,-2e3", "x number: 9.5, NaN, -2000")]
    [InlineData("id;x\na;9,5\nb;", "x number: 9.5, NaN")]
    [InlineData("sku,x\na,yes\nb,FALSE", "x number: 1, 0")]
    [InlineData("item,x\na,1970-01-03\nb,1970-01-01T14:00+02:00", "x date: 2, 0.5")]
    [InlineData("item,x\na,NA\nb,red|blue; red\nc,", "x category: NA, red+blue, ")]
    [InlineData("item,x\na,\"['a,b', \"\"c\"\"]\"\nb,\"{d,e}\"", "x category: a,b+c, d+e")]
    [InlineData("item,brand_id\na,007\nb,12", "brand_id category: 007, 12")]
    [InlineData("id,name,x\na,Fig,1", "name category: Fig | x number: 1")]
    [InlineData("query,x\nq,1", "x number: 1")]
    [InlineData("{\"id\": 1, \"x\": [\"a|b\", 7], \"y\": {\"z\": true}}\n{\"id\": 2, \"x\": \"c\"}",
        "x category: a|b+7, c | y.z number: 1, NaN")]
    [InlineData("2 qid:1 1:0.5 3:NULL # docid = a\n0 qid:1 3:2 #b", "1 number: 0.5, 0 | 3 number: NaN, 2")]
    public void Cells_tell_the_kind(string text, string signals)
    {
        Assert.Equal(signals, Read(text));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("item,x\na,1\nb,inf\nc,NaN", "x number: 1, NaN, NaN",
        "f:3: \"x\" is \"inf\". Numbers that are not finite are read as missing: 2")]
    [InlineData("query,item,label,x\nq,a,2,1", "x number: 1", "\"label\" (feedback)")]
    [InlineData(",item,x,y\n0,a,1,", "x number: 1", "\"\" (no name), \"y\" (no values)")]
    [InlineData("{\"id\": 1, \"x\": 1, \"v\": [0.1, 0.2]}\n{\"id\": 2}", "x number: 1, NaN", "\"v\" (vectors)")]
    public void What_is_left_out_is_named(string text, string signals, string warning)
    {
        Assert.Equal(signals, Read(text));
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("item,x\na,1\nb,2\nc,cheap", "f:4: \"x\" is \"cheap\", but that signal is a finite number")]
    [InlineData("item,x\na,$9.50\nb,$12", "f:2: \"x\" is \"$9.50\"")]
    [InlineData("item,x\na,01/02/2024", "f:2: \"x\" is \"01/02/2024\", but that signal is a date, written as 2025-01-31")]
    [InlineData("item,x\na,1\na,2", "f:3: the item \"a\" has a row on line 2 already")]
    [InlineData("item,x,x\na,1,2", "several columns are called \"x\"")]
    [InlineData("item,memory.x\na,1", "f:1: A signal's name")]
    [InlineData("ean,x\na,1", "there is no item among the columns")]
    [InlineData("item,x\n", "it has no signal")]
    [InlineData("1 qid:1 1:inf", "f:1: \"1:inf\" holds no finite number")]
    [InlineData("1 qid:1 1:1 1:2", "f:1: \"1:2\" does not start with a new feature's number")]
    [InlineData("1 qid:1 1:1 #a\n1 qid:1 1:2", "f:2: \"1 qid:1 1:2\" is not of the form")]
    public void Faults_are_refused_with_their_line(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void A_change_of_kind_is_found_far_down_a_file() => Expect.Refusal(
        () => Read($"item,x\n{string.Concat(Seeded.Many(500, row => $"i{row},{row}\n"))}last,many"), "f:502: \"x\" is \"many\"");

    [Fact]
    public void Titles_and_descriptions_are_left_out_but_thousands_of_tags_are_not()
    {
        string rows =
            string.Concat(Seeded.Many(3_000, row => $"i{row},Title {row},{new string('x', row % 300)},t{row}|u{row}\n"));

        Assert.StartsWith("tags category: t0+u0, t1+u1", Read($"item,title,text,tags\n{rows}"), StringComparison.Ordinal);
        Assert.Contains("\"text\" (long text), \"title\" (another text in each row)", Assert.Single(_warnings));
    }

    [Fact]
    public void A_model_or_the_caller_can_say_that_numbers_are_a_category()
    {
        var model = Model.FromJson("""
            {"format": "preford-model", "version": 2, "kind": "additive", "rankers": {},
             "blocks": {"x": {"kind": "category", "weights": {"7": 1}}}}
            """);

        Assert.Equal("x category: 7", Read("item,x\na,7", new() { Model = model }));
        Assert.Equal("x category: 7", Read("item,x\na,7", new() { Categories = ["x"] }));
    }

    [Fact]
    public void A_feature_file_without_ids_names_items_as_its_judgments_do()
    {
        string path = _folder.Write("f", "0 qid:1 1:3\n1 qid:2 1:4\n2 qid:1 1:5");
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        Assert.Equal(["1-1", "1-2"], SignalFiles.Read(path, cancellation: cancellation).ItemsOf("1"));
        Assert.Equal(2, JudgmentFiles.Read(path, cancellation: cancellation).Grades["1"]["1-2"]);
    }

    [Fact]
    public async Task Parquet_keeps_its_lists_and_dates()
    {
        Row[] rows =
            [new() { Id = "a", Tags = ["é", "x\"y"], Added = new(1970, 1, 2) }, new() { Id = "b", Added = new(1970, 1, 4) }];
        await ParquetSerializer.SerializeAsync(
            rows, _folder.PathOf("f"), cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal("Added date: 1, 3 | Tags category: é+x\"y, ", Read(text: null));
    }

    [Fact]
    public void Random_tables_give_signals_or_a_clear_error() => Seeded.Check(cases: 500, property: random =>
    {
        string[] cells =
            ["item", "query", "a", "1", "0,5", "", "n/a", "inf", "2024-13-45", "2024-01-01", "[", "['x']", "{}", "yes", "1e999"];
        var rows = Seeded.Many(random.Next(6), _ => string.Join(';', random.GetItems(cells, random.Next(1, 4))));

        Exception? fault = Record.Exception(() => Read($"item;x;y\n{string.Join('\n', rows)}"));

        Assert.True(fault is null
            || (fault is InvalidInputException && fault.Message.Contains("f:", StringComparison.Ordinal)), $"{fault}");
    });

    public void Dispose() => _folder.Dispose();

    internal static string Shown(IEnumerable<SignalColumn> columns) => string.Join(" | ", columns.Select(column =>
        $"{column.Name} {JsonNames.Of(column.Kind)}: " + string.Join(", ", Enumerable.Range(0, column.Count).Select(row =>
            column is NumberColumn numbers
                ? VoteInputs.Shown(numbers.Values[row])
                : string.Join('+', ((CategoryColumn)column)[row].ToArray())))));

    private string Read(string? text, SignalReadOptions? options = null) => Shown(SignalFiles.Read(
        text is null ? _folder.PathOf("f") : _folder.Write("f", text),
        (options ?? new()) with { OnWarning = warning => _warnings.Add(warning.Message) },
        TestContext.Current.CancellationToken).Columns);

    private sealed class Row
    {
        public string Id { get; init; } = "";

        public List<string>? Tags { get; init; }

        public DateTime Added { get; init; }
    }
}
