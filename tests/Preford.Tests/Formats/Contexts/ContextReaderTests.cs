using Preford.Formats.Contexts;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Contexts;

public class ContextReaderTests
{
    [Fact]
    public void Labels_read_back_as_they_were_written() => Seeded.Check(random =>
    {
        var labels = Enumerable.Range(0, random.Next(1, 30)).ToDictionary(i => $"q{i}", _ => $"kind {random.Next(4)}");
        var rows = random.Shuffled(labels.Concat(labels).Select(label => $"{label.Value};{label.Key}").Append(";unlabelled"));
        Assert.Equal(labels, Read($"Label;QID\n{string.Join("\r\n", rows)}"));
    });

    [Fact]
    public void Two_labels_for_a_query_are_refused_with_both_lines() =>
        Expect.Refusal(() => Read("query,context\nq,a\nq,b"), "contexts.csv:3:", "line 2");

    [Fact]
    public void Labels_are_refused_just_past_their_limits()
    {
        string full = "query,context\n" + string.Concat(Enumerable.Range(0, Limits.Contexts).Select(i => $"q{i},c{i}\n"));
        Assert.Equal(Limits.Contexts, Read(full).Count);
        Expect.Refusal(() => Read(full + "x,y"), "contexts.csv:102:", "more than 100");
        Expect.Refusal(() => Read($"query,context\nq,{new string('a', Limits.ContextLength + 1)}"), "contexts.csv:2:", "201");
    }

    [Fact]
    public void A_damaged_table_is_read_or_refused() => Damage.IsReadOrRefused(
        "contexts.csv",
        "query,context\nq,sku\nr,question\n",
        bytes => ContextReader.Read(FileOf("contexts.csv", bytes), Heard(_ => { })));

    private static Dictionary<string, string> Read(string text) => ContextReader.Read(FileOf("contexts.csv", text), Quiet);
}
