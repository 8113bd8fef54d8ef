using System.Diagnostics;
using System.Numerics.Tensors;
using Microsoft.Extensions.AI;
using Preford.Benchmarks.Harness;
using Preford.Embeddings;
using Preford.Models;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;

namespace Preford.Benchmarks.Search;

/// <summary>A search of 100,000 passages, against embedding the query and reading as many bytes once, on one core.</summary>
/// <remarks>A passage is three random sentences of SciFact, with a random vector. The queries are SciFact's own.</remarks>
internal static class ScanSuite
{
    private const int Passages = 100_000, Dimensions = 384, WarmUp = 100;

    public static async Task RunAsync()
    {
        var random = new Random(1);
        string corpus = RealData.PathOf("corpora/scifact");
        string[] sentences =
            [.. DocumentFolder.Read(corpus, RealData.Quiet).SelectMany(one => one.Body.Split(". ")).Where(IsShort)];
        string[] queries = [.. File.ReadLines($"{corpus}/queries.tsv").Select(line => line.Split('\t')[1])];
        using var work = new WorkFolder();
        using var model = OnnxEmbeddingGenerator.BuiltIn();
        using var generated = new RandomVectors(model);
        var documents = Enumerable.Range(0, Passages)
            .Select(number => new Document($"d{number}", "", $"d{number}", string.Join(". ", random.GetItems(sentences, 3))));
        await LuceneEngine.BuildAsync(work.Root, documents, new() { Embeddings = generated });
        using var index = LuceneEngine.Open(work.Root, model);
        float[] bytes = RandomVectors.Next(Passages * Dimensions);
        Model start = DefaultRankers.ModelOf(index);
        (string Name, Func<string, Task> Work)[] ways =
        [
            ("Embedding the query", query => model.GenerateVectorAsync(query)),
            ("One pass over the vectors' bytes", _ => Task.FromResult(TensorPrimitives.Sum(bytes))),
            ("A search by `vector`", Search("vector")),
            ("A search by `stemmed`, `vector` and `nearest`", Search("stemmed", "vector", "nearest")),
            ("A search by all nine rankers", Search([.. DefaultRankers.Of(index).Select(ranker => ranker.Name)])),
        ];
        List<double>[] times = Array.ConvertAll(ways, _ => new List<double>());
        foreach (string query in queries)
        {
            foreach (var (way, own) in ways.Zip(times))
            {
                var clock = Stopwatch.StartNew();
                await way.Work(query);
                own.Add(clock.Elapsed.TotalMilliseconds);
            }
        }

        double[] means = Array.ConvertAll(times, own => own.Skip(WarmUp).Average());
        Markdown.Header("Work", "Mean time", "Against the first two together");
        foreach (((string name, _), double mean) in ways.Zip(means))
        {
            Markdown.Row(name, $"{mean:0.0} ms", $"{mean / (means[0] + means[1]):0.00}");
        }

        Markdown.End();

        static bool IsShort(string sentence) => sentence.Length < 300;

        Func<string, Task> Search(params string[] names)
        {
            var metasearch = new Metasearch(DefaultRankers.Of(index).Where(ranker => names.Contains(ranker.Name)));
            return async query => start.Rank((await metasearch.AskAsync(new(query))).Rankings, top: 10);
        }
    }

    /// <summary>Gives random vectors under the real model's name.</summary>
    private sealed class RandomVectors(OnnxEmbeddingGenerator model)
        : DelegatingEmbeddingGenerator<string, Embedding<float>>(model)
    {
        public static float[] Next(int count) => [.. Enumerable.Range(0, count).Select(_ => Random.Shared.NextSingle() - 0.5f)];

        public override Task<GeneratedEmbeddings<Embedding<float>>> GenerateAsync(
            IEnumerable<string> values, EmbeddingGenerationOptions? options = null,
            CancellationToken cancellationToken = default) =>
            Task.FromResult<GeneratedEmbeddings<Embedding<float>>>(
                [.. values.Select(_ => new Embedding<float>(Next(Dimensions)))]);
    }
}
