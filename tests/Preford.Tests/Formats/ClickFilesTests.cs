using Preford.Formats;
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
            new LoggedImpression($"q{session % 3}", [.. shown.Items], [.. shown.Clicked])));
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
    [InlineData("{}\n{\"query_id\":", "log:2: the JSON is damaged")]
    [InlineData("[{},\n7]", "log:2: \"7\" is not a record")]
    [InlineData("{\"query_id\":1.5}", "log:1: query_id is \"1.5\"")]
    [InlineData("{\"query_id\":\"\\ud800\"}", "log:1: the record has a")]
    [InlineData("{\"query_id\":1,\"query_response_hit_ids\":\"a\"}", "Give an array")]
    public void A_bad_log_is_refused_at_its_line(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void A_fault_far_into_a_log_has_its_true_line()
    {
        string start = string.Concat(Enumerable.Range(0, 9000).Select(i => Query($"q{i}", "1,2") + "\n"));
        Expect.Refusal(() => Read(start + "{,"), "log:9001: the JSON");
        Expect.Refusal(() => Read(start + Query("q8000", "2,1")), "log:9001:", "log:8001");
    }

    [Fact]
    public void A_damaged_log_is_read_or_refused() => Assert.All(
        [Header + "q,a,1,0\nq,b,2,1\n", $"{Query("q", "1,2")}\n{Event("q", "2")}\n"],
        text => Damage.IsReadOrRefused(
            "log", text, bytes => ClickFiles.Read([FileOf("log", bytes)], Heard(_warnings.Add))));

    private static string Query(string id, string hits) => $$"""{"query_id":"{{id}}","query_response_hit_ids":[{{hits}}]}""";

    private static string Event(string query, string item, string action = "click") =>
        $$"""{"action_name":"{{action}}","query_id":"{{query}}","event_attributes":{"object":{"object_id":{{item}} } } }""";

    private static LoggedImpression[] RandomLog(Random random, int count) => Seeded.Many(count, number =>
    {
        string[] items = random.Shuffled(Seeded.Many(random.Next(1, 8), item => $"{item}"));
        return new LoggedImpression($"s{number}", items, Seeded.Many(items.Length, _ => random.Next(3) == 0));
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
