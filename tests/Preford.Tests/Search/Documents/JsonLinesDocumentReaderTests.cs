using System.Text;
using Preford.Formats.Files;
using Preford.Search.Documents;
using Preford.Search.Engines;

namespace Preford.Tests.Search.Documents;

public sealed class JsonLinesDocumentReaderTests : FolderTest
{
    private const string Good = """{"id": "good", "text": "Text"}""";

    [Fact]
    public void Each_usual_name_of_a_field_is_read()
    {
        Folder.Write("d.jsonl", """
            {"id": "a", "title": "T", "url": "U", "body": "B", "other": [1]}

            {"_id": 7, "title": null, "text": "X"}
            {"id": "c", "contents": "C",}
            """.ReplaceLineEndings("\r\n"));

        Assert.Equal([new("a", "T", "U", "B"), new("7", "", "7", "X"), new("c", "", "c", "C")], Read());
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("""{"ID": "a", "Title": "T", "URL": "U", "Text": "B"}""")]
    [InlineData("""{"Id": "x", "_id": "a", "title": "T", "url": "U", "Body": "x", "text": "B"}""")]
    public void A_key_may_have_any_letter_case_and_the_usual_one_comes_first(string line) =>
        Assert.Equal(new("a", "T", "U", "B"), ReadOne("d.jsonl", line));

    [Fact]
    public void Text_under_another_key_is_reported_where_a_document_has_only_a_title()
    {
        Folder.Write("d.jsonl", """
            {"id": "a", "title": "Only a title here", "date": "2020-01-02 10:00"}
            {"id": "b", "title": "T", "text": "", "note": "the body is empty"}
            {"id": "c", "title": "T", "content": "what it says"}
            {"id": "d", "title": "T", "abstract": ["what it says"]}
            """);

        Assert.Equal(["a", "b", "c", "d"], ReadIds());
        ExpectWarning("d.jsonl:3: ", "\"content\" is not read", "2 in all");
    }

    [Fact]
    public void Gzipped_lines_of_any_length_are_read_in_order()
    {
        var random = new Random(5);
        Document[] documents =
            [.. Enumerable.Range(0, 300).Select(i => new Document($"{i}", "", $"{i}", new('é', random.Next(1, 50_000))))];
        string lines = string.Concat(documents.Select(one => $$"""{"id": {{one.Id}}, "text": "{{one.Body}}"}""" + "\n"));
        using (FileStream file = File.Create(Folder.PathOf("d.jsonl.gz")))
        {
            Gzip.Compress(file, text => text.Write(Encoding.UTF8.GetBytes(lines)));
        }

        Assert.Equal(documents, Read());
    }

    [Theory]
    [InlineData("""{"id": "a", "text": """, "not a valid JSON object")]
    [InlineData("[1]", "not a valid JSON object")]
    [InlineData("""{"id": "a", "text": "\ud800"}""", "not a valid JSON object")]
    [InlineData("""{"text": "x"}""", "no id")]
    [InlineData("""{"id": "a", "passage": "x"}""", "no text")]
    [InlineData("""{"id": "a", "text": ["x"]}""", "\"text\" is [\"x\"]")]
    [InlineData(Good, "an earlier document has the id \"good\"")]
    public void A_bad_line_is_named_and_the_rest_are_read(string line, string reason)
    {
        Folder.Write("d.jsonl", $"{Good}\n{line}\n" + """{"id": "last", "text": "x"}""");

        Assert.Equal(["good", "last"], ReadIds());
        ExpectWarning("d.jsonl:2: ", reason);
    }

    [Theory]
    [InlineData("text", DocumentLimits.Bytes)]
    [InlineData("url", DocumentLimits.KeyLength + 1)]
    public void A_line_over_a_limit_costs_only_itself(string field, int length)
    {
        string line = $$"""{"id": "a", "title": "t", "{{field}}": "{{new string('x', length)}}"}""";

        Assert.Equal("good", ReadOne("d.jsonl", $"{line}\n{Good}").Id);
        ExpectWarning("d.jsonl:1: ", "over the limit");
    }

    [Fact]
    public void Bad_lines_past_the_first_thousand_are_counted()
    {
        ReadOne("d.jsonl", string.Concat(Enumerable.Repeat("x\n", 1_005)) + Good);

        Assert.Equal(1_001, Warnings.Count);
        Assert.Contains("1,005 documents in all", Warnings[^1]);
    }
}
