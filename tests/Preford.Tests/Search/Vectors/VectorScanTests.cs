using Preford.Search.Vectors;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Vectors;

public sealed class VectorScanTests
{
    private static readonly EmbeddingModel Model = new("model", Source: null);

    [Fact]
    public void The_scan_equals_a_plain_sort_of_each_documents_best_passage() => Seeded.Check(
        random =>
        {
            // Sixteenths add up exactly, and so make real ties.
            int dimensions = random.Pick(1, 3, 37), depth = random.Pick(1, 10, 100), document = 0;
            float[] Vector() => Seeded.Many(dimensions, _ => random.Next(-2, 3) / 16f);
            (int Document, float[] Vector)[] passages =
                Seeded.Many(random.Pick(0, 5, 300, 20_000), _ => (document += random.Pick(0, 0, 1, 2), Vector()));
            float[] query = Vector();
            using var folder = new TempFolder();
            using VectorFile file = Write(folder, dimensions, passages);

            Assert.Equal(
                passages.Select((one, passage) => new ScoredDocument(one.Document, Dot(one.Vector, query), passage))
                    .GroupBy(one => one.Number, (_, own) => own.MaxBy(one => one.Score))
                    .OrderByDescending(one => one.Score).ThenBy(one => $"{one.Number}", StringComparer.Ordinal).Take(depth),
                new VectorScan(file, number => $"{number}").Top(query, depth, TestContext.Current.CancellationToken));
        },
        cases: 40);

    [Fact]
    public void Nearest_scores_the_hits_of_both_lists_by_their_cosine_to_the_weighted_mean_of_the_top()
    {
        using var folder = new TempFolder();
        using VectorFile file = Write(folder, 2, [(0, [1, 0]), (1, [0, 1]), (2, [0.6f, 0.8f]), (4, [1, 0])]);

        // The fused scores are 1, ½ and 0, so the mean is (1, ¼). Document 3 has no passage, and 4 is in neither list.
        ScoredDocument[] nearest = new VectorScan(file, number => $"{number}").NearestToTop(
            [1, 0], [new(0, 2), new(1, 2), new(3, 1)], [new(0, 1), new(2, 0.6f)], depth: 10);

        Assert.Equal([0, 2, 1], nearest.Select(hit => hit.Number));
        Expect.Close(
            new[] { 1, 0.8, 0.25 }.Select(dot => dot / Math.Sqrt(1.0625)), nearest.Select(hit => (double)hit.Score), 1e-6);
    }

    private static float Dot(float[] one, float[] other) => one.Zip(other, (a, b) => a * b).Sum();

    private static VectorFile Write(TempFolder folder, int dimensions, (int Document, float[] Vector)[] passages)
    {
        using (FileStream file = File.Create(folder.PathOf("vectors")))
        {
            VectorFile.Write(file, VectorHeader.Of(Model, dimensions));
            Array.ForEach(passages, one => VectorFile.Write(file, new(0, one.Document, 0, 0), one.Vector));
        }

        return VectorFile.Open(folder.PathOf("vectors"), Model)!;
    }
}
