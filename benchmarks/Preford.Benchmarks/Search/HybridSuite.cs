using System.Text.Json;
using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Search;

/// <summary>The nDCG@10 of <c>preford search</c> on public collections, with nothing learned and after learning.</summary>
internal static class HybridSuite
{
    private static readonly string[] Collections = ["scifact", "cranfield", "antique-pool"];

    public static void Run()
    {
        Markdown.Header(
            "Collection", "`words`", "`stemmed`", "Default, keywords", "`vector`", "RRF of `stemmed` and `vector`",
            "Default, `--embed`", "Learned, held out");
        foreach (string name in Collections)
        {
            using var work = new WorkFolder();
            string corpus = RealData.PathOf($"corpora/{name}"), qrels = $"{corpus}/qrels.txt", runs = work.PathOf("runs");
            string[] queries = ["--queries", $"{corpus}/queries.tsv"];
            (string documents, string hybrid) = Index(name, work);
            TimedRun.OfTool("index", documents, "-o", work.PathOf("index"));
            TimedRun.OfTool(["search", hybrid, .. queries, "-o", runs, "--fused", work.PathOf("hybrid.run")]);
            TimedRun.OfTool(["search", work.PathOf("index"), .. queries, "--fused", work.PathOf("keywords.run")]);
            TimedRun.OfTool("fuse", $"{runs}/stemmed.run", $"{runs}/vector.run", "-o", work.PathOf("rrf.run"));
            string[] scored = ["runs/words", "runs/stemmed", "keywords", "runs/vector", "rrf", "hybrid"];
            Markdown.Row(
            [
                name,
                .. scored.Select(run => Figure("metrics", "ndcg@10", "eval", work.PathOf($"{run}.run"), "--qrels", qrels)),
                Figure("heldOut", "learned", "learn", runs, "--qrels", qrels),
            ]);
        }

        Markdown.End();
    }

    /// <summary>The index with vectors is kept, so that only the first run of a suite has to embed.</summary>
    public static (string Documents, string Index) Index(string collection, WorkFolder work)
    {
        string documents = Directory.CreateDirectory(work.PathOf("documents")).FullName;
        File.Copy(RealData.PathOf($"corpora/{collection}/corpus.jsonl.gz"), $"{documents}/corpus.jsonl.gz");
        string index = $"artifacts/benchmarks/hybrid/{collection}";
        TimedRun.OfTool("index", documents, "-o", index, "--embed");
        return (documents, index);
    }

    private static string Figure(string group, string key, params string[] command)
    {
        var result = JsonElement.Parse(TimedRun.OfTool([.. command, "--json"]).Output);
        return $"{result.GetProperty(group).GetProperty(key).GetDouble():0.0000}";
    }
}
