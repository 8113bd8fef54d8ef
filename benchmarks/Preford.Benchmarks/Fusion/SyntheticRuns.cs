namespace Preford.Benchmarks.Fusion;

/// <summary>Generated runs and judgments: a ranker's score is an item's hidden relevance plus Gaussian noise.</summary>
/// <param name="Queries">How many queries.</param>
/// <param name="Depth">The length of every ranking. A query has three times as many candidates.</param>
/// <param name="ScoreFormat">How many digits the scores get.</param>
internal sealed record SyntheticRuns(int Queries, int Depth, string ScoreFormat)
{
    private const int Collection = 8_841_823;

    private static readonly Ranker[] Rankers =
        [new("keyword", 1.1, 12, 2.5), new("vector", 0.8, 0.6, 0.04), new("title", 2.6, 14, 1.4)];

    /// <summary>Writes runs/NAME.run and qrels.txt, the same every time. Returns the runs' paths.</summary>
    public string[] Write(string folder)
    {
        Directory.CreateDirectory(Path.Combine(folder, "runs"));
        string[] paths = Array.ConvertAll(Rankers, ranker => Path.Combine(folder, "runs", $"{ranker.Name}.run"));
        StreamWriter[] runs = Array.ConvertAll(paths, path => new StreamWriter(path) { NewLine = "\n" });
        using var qrels = new StreamWriter(Path.Combine(folder, "qrels.txt")) { NewLine = "\n" };
        var random = new Random(1);
        for (int query = 1; query <= Queries; query++)
        {
            WriteQuery($"q{query:000}", runs, qrels, random);
        }

        Array.ForEach(runs, run => run.Dispose());
        return paths;
    }

    private void WriteQuery(string query, StreamWriter[] runs, StreamWriter qrels, Random random)
    {
        int stride = Collection / (3 * Depth);
        var items = Enumerable.Range(0, 3 * Depth)
            .Select(i => (Id: $"d{i * stride + random.Next(stride)}", Relevance: Normal(random))).ToArray();
        var judged = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach ((Ranker ranker, StreamWriter run) in Rankers.Zip(runs))
        {
            var hits = items.Select(item =>
                (item, Score: ranker.Offset + ranker.Scale * (item.Relevance + ranker.Noise * Normal(random))));
            foreach ((int place, var (item, score)) in hits.OrderByDescending(hit => hit.Score).Take(Depth).Index())
            {
                run.WriteLine($"{query} Q0 {item.Id} {place + 1} {score.ToString(ScoreFormat, null)} {ranker.Name}");
                if (place < 10)
                {
                    judged[item.Id] = item.Relevance > 2 ? 2 : item.Relevance > 1.3 ? 1 : 0;
                }
            }
        }

        foreach ((string item, int grade) in judged)
        {
            qrels.WriteLine($"{query} 0 {item} {grade}");
        }
    }

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    private sealed record Ranker(string Name, double Noise, double Offset, double Scale);
}
