using Preford.Formats;
using Preford.Formats.Files;
using Preford.Studies;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats;

public class ClickFilesTests
{
    private const string Header = "query,item,position,clicked\n";

    private readonly List<string> _warnings = [];

    [Fact]
    public void A_table_reads_back_from_either_base_with_or_without_sessions() => Seeded.Check(random =>
    {
        LoggedImpression[] log = RandomLog(random, 10);
        int first = random.Next(2);
        string[] rows =
        [
            .. log.SelectMany((shown, session) => shown.Items.Select(
                (item, place) => $"q{session % 3},{item},{place + first},{shown.Clicked[place]},{session}")),
        ];
        string[] expected = Described(log.Select((shown, session) =>
            new LoggedImpression($"q{session % 3}", [.. shown.Items], [.. shown.Values])));
        Assert.Equal(expected, Read("query,item,position,clicked,note\n" + string.Join('\n', rows)));
        Assert.Equal(expected, Read("qid,doc_id,rank,click,session\n" + string.Join('\n', random.Shuffled(rows))));
        Assert.Empty(_warnings);
    });

    [Fact]
    public void Insights_read_back_in_every_wrapping_and_order() => Seeded.Check(
        random =>
        {
            // The larger logs span several buffers.
            LoggedImpression[] log = RandomLog(random, Seeded.Pick(random, 3, 3, 3, 2000));
            string[] queries = [.. log.Select(shown => Query(shown.Query, string.Join(',', shown.Items)))];
            string[] events = [.. log.SelectMany(shown => Clicked(shown).Select(item => Event(shown.Query, $"\"{item}\"")))];
            string[] mixed = random.Shuffled([.. queries, .. events]);
            string[] exported = [.. mixed.Select(record => $$"""{"_id":"1","_source":{{record}}}""")];
            string[][] forms =
            [
                [string.Join('\n', mixed)],
                [$"[\n{string.Join(",\n", mixed)}\n]"],
                [$"[{string.Join(',', events)}]", string.Join("\r\n", queries)],
                [string.Join('\n', exported)],
                [string.Concat(mixed.Select(record => "{\"index\":{}}\n" + record + "\n"))],
                ["{\"took\":1,\"hits\":{\"hits\":[" + string.Join(',', exported) + "]}}"],
            ];
            Assert.All(forms, files => Assert.Equal(Described(log), Read(files)));
            Assert.Empty(_warnings);
        },
        cases: 12);

    [Fact]
    public void Events_that_cannot_be_placed_are_counted_and_left_out()
    {
        string[] records =
        [
            Query("q", "1,2"), Event("q", "2"), Event("q", "3"), Event("q", "\"01\""), Event("r", "1"), Event("q", "1", "hover"),
            Event("q", "null"),
        ];
        Assert.Equal(["q: 1 2, clicked 2"], Read(string.Join('\n', records)));
        Assert.Collection(
            _warnings,
            warning => Assert.Matches("^log:7: the click lacks.* 1 in all", warning),
            warning => Assert.Matches("^log:6: the action is \"hover\".* 1 in all", warning),
            warning => Assert.Matches("^log:5: .*unknown queries.* 1 in all", warning),
            warning => Assert.Matches("^log:3: .*not shown.* 2 in all", warning));
    }

    [Fact]
    public void A_missing_row_keeps_its_position()
    {
        Assert.Equal(["q: a  c, clicked c"], Read(Header + "q,a,1,0\nq,c,3,1"));
        Assert.Contains("no row for position 2", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(Header + "q,a,1.5,1", "log:2: the position is \"1.5\"")]
    [InlineData(Header + "q,a,top,1", "log:2: the position is \"top\". Give a whole number")]
    [InlineData(Header + "q,a,1001,1", "log:2: the position is \"1001\"")]
    [InlineData(Header + "q,a,1,7", "log:2: clicked is \"7\"")]
    [InlineData("query,item,clicked\nq,a,1", "log:1: there is no position")]
    [InlineData(Header + "q,a,1,0\nq,b,2,3\nq,c,3,12", "log:3: clicked is \"3\"")]
    [InlineData("{\"query_id\":1,\"item\":2,\"rank\":1}", "log:1: there is no clicked")]
    [InlineData("[{\"query_id\":1},\n{,}]", "log:2: the JSON is damaged")]
    public void A_bad_log_is_refused_at_its_line(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void A_fault_far_into_a_log_has_its_true_line()
    {
        string start = string.Concat(Enumerable.Range(0, 9000).Select(i => Query($"q{i}", "1,2") + "\n"));
        Assert.Equal(8999, Read(start + "{,\n" + Query("q8000", "2,1") + "\n" + Event("q8000", "1")).Length);
        Assert.Collection(
            _warnings,
            warning => Assert.StartsWith("log:9001: the JSON is damaged", warning),
            warning => Assert.Matches("^log:9002: the query_id \"q8000\" is used.* 1 in all", warning),
            warning => Assert.Matches("^log:9003: the click may belong.* 1 in all", warning));
    }

    [Theory]
    [InlineData("{\"query_id\":")]
    [InlineData("{\"query_id\":\"cut")]
    [InlineData("ery_id\":\"q\"}")]
    [InlineData("7")]
    [InlineData("{\"query_id\":1.5}")]
    [InlineData("{\"query_id\":\"\\ud800\"}")]
    [InlineData("{\"query_id\":1,\"query_response_hit_ids\":{}}")]
    [InlineData("{\"query_id\":1,\"query_response_hit_ids\":[1,null]}")]
    [InlineData("{\"action_name\":[]}")]
    [InlineData("{\"action_name\":\"impression\",\"query_id\":1,\"object_id\":2,\"position\":-1}")]
    public void An_odd_record_is_counted_and_the_rest_is_read_wherever_it_stands(string odd) => Assert.All([0, 1, 2], place =>
    {
        List<string> lines = [Query("q", "1,2"), Event("q", "2")];
        lines.Insert(place, odd);
        _warnings.Clear();

        Assert.Equal(["q: 1 2, clicked 2"], Read(string.Join('\n', lines)));
        Assert.Matches($"^log:{place + 1}: .* 1 in all", Assert.Single(_warnings));
    });

    [Theory]
    [InlineData("\"query_response_object_ids\":[1,2]")]
    [InlineData("\"query_response_objects_ids\":[\"1\",\"2\"],\"user_query\":\"\"")]
    [InlineData("\"query_response_hit_ids\":\"1,2\"")]
    public void Hits_are_read_as_every_version_of_the_plugin_writes_them(string hits) =>
        Assert.Equal(["q: 1 2, clicked 2"], Read($"{{\"query_id\":\"q\",{hits}}}\n{Event("q", "2")}"));

    [Fact]
    public void Impression_events_and_rows_of_json_read_back_from_either_base_in_any_order() => Seeded.Check(random =>
    {
        LoggedImpression[] log = RandomLog(random, 5);
        int first = random.Next(2);
        var rows = random.Shuffled(log
            .SelectMany(shown => shown.Items.Select((item, at) =>
                (shown.Query, item, at: at + first, Clicked: shown.Clicked[at])))
            .ToArray());
        var events = rows.Select(row => Impression(row.Query, row.item, row.at))
            .Concat(rows.Where(row => row.Clicked).Select(row => Event(row.Query, row.item!)))
            .Concat(log.Select(shown => $$"""{"query_id":"{{shown.Query}}","user_query":"tv"}"""));
        var cells = rows.SelectMany(row => ((string[])["impression", "click"]).Take(row.Clicked ? 2 : 1)
            .Select(action => $"{row.item},{row.at},{action},{row.Query}\n"));
        var records = rows.Select(row =>
            $$"""{"query_id":"{{row.Query}}","doc":{{row.item}},"rank":{{row.at}},"clicked":{{(row.Clicked ? 1 : 0)}}}""");

        Assert.Equal(Described(log), Read(string.Join('\n', random.Shuffled([.. events]))));
        Assert.Equal(Described(log), Read("object_id,rank,action_name,query_id\n" + string.Concat(cells)));
        Assert.Equal(Described(log), Read(string.Join('\n', records)));
        Assert.Empty(_warnings);
    });

    [Fact]
    public void A_table_of_queries_gives_the_events_their_text()
    {
        InputFile[] files = [FileOf("queries", "query_id,user_query\ns,red shoes\n"), FileOf("events", Impression("s", "4", 1))];

        Assert.Equal("red shoes", Assert.Single(ClickFiles.Read(files, Heard(_warnings.Add))).Text);
    }

    [Fact]
    public void Two_items_at_one_position_show_that_an_id_was_used_again()
    {
        string[] events = [Impression("a", "1", 1), Impression("a", "2", 1), Impression("b", "3", 1), Impression("b", "3", 1)];

        Assert.Equal(["b: 3, clicked "], Read(string.Join('\n', events)));
        Assert.StartsWith("log:2: the query_id \"a\" is used", Assert.Single(_warnings));
    }

    [Fact]
    public void A_faulty_row_is_counted_and_the_next_impression_does_not_fill_its_place()
    {
        Assert.Equal(["q:  b, clicked b", "q: c d, clicked c"], Read(Header + "q,a,?,0\nq,b,2,1\nq,c,1,1\nq,d,2,0"));
        Assert.Matches("^log:2: the position is.* 1 in all", _warnings[0]);
    }

    [Fact]
    public void A_damaged_log_is_read_or_refused() => Assert.All(
        [Header + "q,a,1,0\nq,b,2,1\n", $"{Query("q", "1,2")}\n{Event("q", "2")}\n"],
        text => Damage.IsReadOrRefused(
            "log", text, bytes => ClickFiles.Read([FileOf("log", bytes)], Heard(_warnings.Add))));

    private static string Query(string id, string hits) => $$"""{"query_id":"{{id}}","query_response_hit_ids":[{{hits}}]}""";

    private static string Event(string query, string item, string action = "click") =>
        $$"""{"action_name":"{{action}}","query_id":"{{query}}","event_attributes":{"object":{"object_id":{{item}} } } }""";

    private static string Impression(string query, string? item, int ordinal) =>
        Event(query, $$"""{{item}} },"position":{"ordinal":{{ordinal}}""", "impression");

    private static LoggedImpression[] RandomLog(Random random, int count) => Seeded.Many(count, number =>
    {
        string[] items = random.Shuffled(Seeded.Many(random.Next(1, 8), item => $"{item}"));
        return new LoggedImpression($"s{number}", items, Seeded.Many(items.Length, _ => random.Next(3) == 0 ? 1.0 : 0));
    });

    private static IEnumerable<string?> Clicked(LoggedImpression shown) => shown.Items.Where((_, place) => shown.Clicked[place]);

    private static string[] Described(IEnumerable<LoggedImpression> log) =>
    [
        .. log.Select(shown => $"{shown.Query}: {string.Join(' ', shown.Items)}, clicked {string.Join(' ', Clicked(shown))}")
            .Order(),
    ];

    private string[] Read(params string[] files) =>
        Described(ClickFiles.Read(files.Select(text => FileOf("log", text)), Heard(_warnings.Add)));
}
