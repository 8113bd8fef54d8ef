using Preford.Search.Files;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Files;

public sealed class QueryFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("qid\ttitle\n1\tkettle", "there is no text")]
    [InlineData("number\tquery\n1\tkettle", "there is no id")]
    [InlineData("query_id,title,description\n1,kettle,boils water", "there is no text")]
    public void A_header_with_an_unknown_name_is_not_searched_for(string text, string message) =>
        Expect.Refusal(() => Read(text), $"queries.tsv:1: {message}");

    [Theory]
    [InlineData("q1\tquery", "q1: query")]
    [InlineData("first\ttopic", "first: topic")]
    [InlineData("first\tslow, query", "first: slow, query")]
    [InlineData("# id\twords\nq1\tkettle", "q1: kettle")]
    [InlineData("""{"_id": "7", "text": "kettle", "metadata": {}}""", "7: kettle")]
    public void A_query_may_be_the_name_of_a_column(string text, string query) => Assert.Equal([query], Read(text));

    private string[] Read(string text) =>
    [
        .. QueryFile.Read(_folder.Write("queries.tsv", text), new(_ => { }, _ => { }, TestContext.Current.CancellationToken))
            .Select(query => $"{query.Key}: {query.Value.Text}"),
    ];
}
