using System.Diagnostics;
using Microsoft.ML.OnnxRuntime;
using Preford.Benchmarks.Harness;
using Preford.Embeddings;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.Vectors;

namespace Preford.Benchmarks.Search;

/// <summary>Building an index with vectors, against ONNX Runtime alone on the same tokens.</summary>
internal static class EmbeddingSuite
{
    private const int Documents = 250, Rounds = 3, TextsInBatch = 32;

    public static void Run()
    {
        using var model = OnnxEmbeddingGenerator.BuiltIn();
        Document[] documents = [.. DocumentFolder.Read(RealData.PathOf("corpora/cranfield"), RealData.Quiet).Take(Documents)];
        string[] passages =
            [.. documents.SelectMany(one => Passages.Of(one.Body).Select(passage => Passages.TextOf(one, passage)))];
        long[][] texts = [.. passages.Select(model.Tokenizer.Of).OrderByDescending(tokens => tokens.Length)];
        long[][][] batches = [.. texts.Chunk(TextsInBatch)];
        using InferenceSession allCores = Session(threads: 0), oneCore = Session(threads: 1);
        (string Name, Action Work)[] ways =
        [
            ("ONNX Runtime, batches of 32 by length", () => Array.ForEach(batches, batch => Infer(allCores, batch))),
            ("ONNX Runtime, a text to each core", () => Cores.For(texts.Length, text => Infer(oneCore, texts[text]), default)),
            ("Preford, from text to vectors", () => model.GenerateAsync(passages).Wait()),
            ("Preford, the whole index", () =>
            {
                using var work = new WorkFolder();
                LuceneEngine.BuildAsync(work.Root, documents, new() { Embeddings = model }).Wait();
            }),
        ];
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(ways, way => SecondsOf(way.Work)))];
        double[] seconds = [.. ways.Select((_, way) => rounds.Select(round => round[way]).Order().ElementAt(Rounds / 2))];

        Markdown.Header("Work", "Tokens a second", "Passages a second", "Against the faster way");
        foreach (((string name, _), double time) in ways.Zip(seconds))
        {
            double tokens = texts.Sum(text => text.Length), fastest = seconds[..2].Min();
            Markdown.Row(name, $"{tokens / time:N0}", $"{texts.Length / time:0}", $"{fastest / time:0.00}");
        }

        Markdown.End();
    }

    private static double SecondsOf(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    private static InferenceSession Session(int threads)
    {
        using var options = new SessionOptions { IntraOpNumThreads = threads };
        return new(Path.Join(OnnxEmbeddingGenerator.BuiltInFolder, "model.onnx"), options);
    }

    private static void Infer(InferenceSession session, params long[][] batch)
    {
        int width = batch[0].Length;
        using OrtValue ids = Tensor(text => text), mask = Tensor(text => text.Select(_ => 1L)), types = Tensor(_ => []);
        using var options = new RunOptions();
        session.Run(options, ["input_ids", "attention_mask", "token_type_ids"], [ids, mask, types], ["last_hidden_state"])
            .Dispose();

        OrtValue Tensor(Func<long[], IEnumerable<long>> row) => OrtValue.CreateTensorValueFromMemory<long>(
            [.. batch.SelectMany(text => row(text).Concat(new long[width]).Take(width))], [batch.Length, width]);
    }
}
