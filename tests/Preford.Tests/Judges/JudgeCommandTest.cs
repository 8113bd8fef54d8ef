using System.Text.Json;
using Preford.Tests.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Judges;

/// <summary>Two runs of ten items for each of three queries, with texts. Item dN is worth N mod 4.</summary>
public abstract class JudgeCommandTest : CommandTest
{
    private protected JudgeCommandTest()
    {
        Run("up", Hits(item => item));
        Run("down", Hits(item => 10 - item));
        Folder.Write("queries.tsv", "q1\tfirst query\nq2\tsecond query\nq3\tthird query\n");
        WriteDocuments(item => $"text {item}");

        static IEnumerable<string> Hits(Func<int, int> score) =>
            from query in Enumerable.Range(1, 3) from item in Enumerable.Range(0, 10) select $"q{query} d{item} {score(item)}";
    }

    private protected string Runs => Folder.PathOf("runs");

    private protected string Output => Folder.PathOf("judged.qrels");

    private protected string Journal => $"{Output}.journal";

    private protected string[] Texts =>
        ["--queries", Folder.PathOf("queries.tsv"), "--documents", Folder.PathOf("documents.jsonl")];

    private protected string[] Judged => File.ReadAllLines(Output);

    private protected static int NumberOf(string text) => text[^1] - '0';

    private protected void WriteDocuments(Func<int, string?> text) => Folder.Write("documents.jsonl", string.Concat(
        from item in Enumerable.Range(0, 10)
        where text(item) is not null
        select JsonSerializer.Serialize(new { id = $"d{item}", text = text(item) }) + "\n"));

    private protected ToolRun Judge(params string[] flags) => ToolRun.Of(["judge", Runs, "-o", Output, .. Texts, .. flags]);
}
