using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Formats.Signals;
using Preford.Tests.Support;

namespace Preford.Tests.Formats;

/// <summary>Logs with more than clicks: values, users, times, and Metarank's fields.</summary>
public sealed class EventLogTests : IDisposable
{
    private const string Table =
        "time,user,query,position,item,clicked,Add to cart,revenue\n86400,u,q,1,a,1,yes,30\n86400,u,q,2,b,1,,";

    private const string Insights = """
        {"query_id": "q", "query_response_hit_ids": ["a", "b"], "client_id": "u", "timestamp": "1970-01-02T00:00:00Z"}
        {"query_id": "q", "action_name": "click", "object_id": "a"}
        {"query_id": "q", "action_name": "click", "object_id": "b"}
        {"query_id": "q", "action_name": "add_to_cart", "object_id": "a"}
        {"query_id": "q", "action_name": "add_to_cart", "object_id": "a"}
        """;

    private const string Metarank = """
        {"event": "interaction", "ranking": "r", "item": "a", "type": "addToCart"}
        {"event": "ranking", "id": "r", "timestamp": "86400", "user": "u", "fields": {"query": "q"},
         "items": [{"id": "a"}, {"id": "b"}]}
        {"event": "interaction", "ranking": "r", "item": "a", "type": "click"}
        {"event": "interaction", "ranking": "r", "item": "a", "type": "click"}
        {"event": "interaction", "ranking": "r", "item": "b", "type": "click"}
        """;

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Table)]
    [InlineData(Insights)]
    [InlineData(Metarank)]
    public void An_event_counts_once_and_as_much_as_it_is_said_to(string log)
    {
        LoggedImpression valued = Assert.Single(Read(log, ("add_to_cart", 3)).Impressions);
        Assert.Empty(_warnings);

        Assert.Equal([4, 1], valued.Values);
        Assert.Equal(("q", "u", DateTimeOffset.UnixEpoch.AddDays(1)), (valued.Query, valued.User, valued.Time));
        Assert.Equal([2, 1], Read(log, ("like", 2)).Impressions[0].Values);
        Assert.Collection(
            _warnings, first =>
                Assert.Contains("counts as one more click", first), second => Assert.Contains("no event \"like\"", second));
    }

    [Fact]
    public void A_click_whose_name_has_digits_is_a_click() =>
        Assert.Equal([2, 1], Read(Insights.Replace("\"click\"", "\"click_2\"")).Impressions[0].Values);

    [Fact]
    public void A_column_of_amounts_is_multiplied_and_written_back()
    {
        ClickLog log = Read(Table, ("revenue", 0.5), ("add to cart", 0));
        ClickFiles.Write(_folder.PathOf("copy.csv"), log, cancellation: TestContext.Current.CancellationToken);

        LoggedImpression copy = Assert.Single(Read(File.ReadAllText(_folder.PathOf("copy.csv"))).Impressions);

        Assert.Equal([16, 1], copy.Values);
        Assert.Equal((log.Impressions[0].User, log.Impressions[0].Time), (copy.User, copy.Time));
    }

    [Fact]
    public void A_page_has_its_items_fields_as_they_were_at_its_time()
    {
        ClickLog log = Read("""
            {"event": "item", "item": "a", "timestamp": 30, "fields": [{"name": "price", "value": 8}]}
            {"event": "item", "item": "a", "timestamp": 10, "fields": {"price": 9, "tags": ["x"]}}
            {"event": "item", "item": "b", "timestamp": 25, "fields": [{"name": "price", "value": "free"}]}
            {"event": "ranking", "id": "1", "timestamp": 20, "items": [{"id": "a", "relevancy": 2}, {"id": "b", "relevancy": 1}]}
            {"event": "ranking", "id": "2", "timestamp": 40, "items": [{"id": "a", "label": 3}]}
            {"event": "ranking", "id": "2", "items": [{"id": "b"}]}
            {"event": "interaction", "ranking": "9", "item": "a", "type": "click"}
            {"event": "interaction", "ranking": "1", "item": "a", "type": "hover"}
            """);

        Assert.Equal(
            [
                "relevancy number: 2, 1 | price number: 9, NaN | tags category: x, ",
                "relevancy number: NaN | price number: 8 | tags category: x",
            ],
            log.Impressions.Select(
                page => SignalFilesTests.Shown(page.Signals.SelectMany(table => table.Columns.Rows(table.Rows)))));
        Assert.Equal([3], log.Impressions[1].Values);
        Assert.Collection(
            _warnings,
            warning => Assert.Contains("f:3: the field \"price\" is", warning),
            warning => Assert.Contains("f:6: an earlier ranking has the id \"2\"", warning),
            warning => Assert.Contains("f:8: the type is \"hover\"", warning),
            warning => Assert.Contains("f:7: no ranking \"9\" shows \"a\"", warning),
            warning => Assert.Contains("f:4: \"b\" is shown before its first item event", warning));
    }

    [Theory]
    [InlineData("2025-03-01 09:30:00 UTC")]
    [InlineData("2025/03/01 10:30+01:00")]
    [InlineData("20250301093000")]
    [InlineData("1740821400000")]
    public void A_time_is_read_in_any_usual_form(string time) => Assert.Equal(
        new DateTimeOffset(2025, 3, 1, 9, 30, 0, TimeSpan.Zero), Read(Table.Replace("86400", time)).Impressions[0].Time);

    [Theory]
    [InlineData(Table, "86400", "03/01/2025")]
    [InlineData(Table, "86400", "99999999999")]
    [InlineData(Insights, "1970-01-02T00:00:00Z", "yesterday")]
    [InlineData(Metarank, "86400", "1 March")]
    public void A_log_whose_time_cannot_be_read_is_not_replayed(string text, string time, string unreadable)
    {
        ClickLog log = Read(text.Replace(time, unreadable));

        var refusal = Assert.Throws<InvalidInputException>(() => log.Replay(cancellation: TestContext.Current.CancellationToken));

        Assert.Contains($"the time is \"{unreadable}\"", refusal.Message);
    }

    [Theory]
    [InlineData(true, 30, 1.0)]
    [InlineData(false, 30, 1.0)]
    [InlineData(true, 3_600, 0.6309)]
    [InlineData(false, 3_600, 0.6309)]
    public void A_replay_knows_of_a_late_purchase_only_from_its_time(bool isMetarank, int delay, double ndcg)
    {
        // Each pair of items is shown twice, a minute apart. The lower is bought from the first page, and clicked on the second.
        ClickLog log =
            Read(string.Concat(Seeded.Many(200, pair => Page(pair, 0, "purchase", delay) + Page(pair, 60, "click", 1))));

        ReplayResult result = log.Replay(new() { Remember = true }, TestContext.Current.CancellationToken);

        Assert.Equal(ndcg, result.HeldOut["learned"].ByQuery["400"], 1e-4);

        string Page(int pair, int second, string type, int after)
        {
            (int time, string id, string top, string low) = (pair * 10_000 + second, $"{pair}-{second}", $"b{pair}", $"a{pair}");
            return isMetarank
                ? $$"""
                    {"event": "ranking", "id": "{{id}}", "timestamp": {{time}}, "items": [{"id": "{{top}}"}, {"id": "{{low}}"}]}
                    {"event": "interaction", "ranking": "{{id}}", "item": "{{low}}", "type": "{{type}}",
                     "timestamp": {{time + after}}}

                    """
                : $$"""
                    {"query_id": "{{id}}", "timestamp": {{time}}, "query_response_hit_ids": ["{{top}}", "{{low}}"]}
                    {"query_id": "{{id}}", "action_name": "{{type}}", "object_id": "{{low}}", "timestamp": {{time + after}}}

                    """;
        }
    }

    public void Dispose() => _folder.Dispose();

    private ClickLog Read(string text, params (string Type, double Value)[] values) => ClickFiles.Read(
        _folder.Write("f", text),
        new() { Values = values.ToDictionary(), OnWarning = warning => _warnings.Add(warning.Message) },
        TestContext.Current.CancellationToken);
}
