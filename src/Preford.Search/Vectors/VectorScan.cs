using System.Numerics.Tensors;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Search.Vectors;

/// <summary>Exact search by cosine, in which a document scores as its best passage. Ties go by id.</summary>
/// <param name="vectors">The passages.</param>
/// <param name="idOf">A document's id, by its number.</param>
internal sealed class VectorScan(VectorFile vectors, Func<int, string> idOf)
{
    private const int PassagesInPart = 8_192, TopHits = 5;

    /// <summary>The best documents of all.</summary>
    public ScoredDocument[] Top(float[] query, int depth, CancellationToken cancellation)
    {
        // Each core takes parts in turn, and keeps its own best. A part starts where a document does.
        int parts = (vectors.Count + PassagesInPart - 1) / PassagesInPart, taken = 0;
        var best = new Best[Math.Clamp(parts, 1, Environment.ProcessorCount)];
        Cores.For(best.Length, Scan, cancellation);
        return Sorted(best.SelectMany(one => one.Documents), depth);

        void Scan(int core)
        {
            best[core] = new(depth, Compare);
            for (int part; (part = Interlocked.Increment(ref taken) - 1) < parts;)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int passage = StartOf(part), end = StartOf(part + 1); passage < end;)
                {
                    best[core].Add(Score(query, ref passage));
                }
            }
        }
    }

    /// <summary>
    /// The hits of two rankings, by their similarity to the mean vector of the fused top five, each weighted by its fused score
    /// squared. This is Rocchio's pseudo-relevance feedback, as a ranker of its own.
    /// </summary>
    public ScoredDocument[] NearestToTop(float[] query, ScoredDocument[] byWords, ScoredDocument[] byVector, int depth)
    {
        var fused = Model.CombSum().Rank([RankingOf("words", byWords), RankingOf("vector", byVector)])
            .Select(hit => (hit.Score, First: FirstPassageFrom(hit.Item.Number), hit.Item.Number))
            .Where(hit => hit.First < vectors.Count && vectors.RowAt(hit.First).Document == hit.Number).ToArray();
        float[] mean = new float[query.Length];
        foreach ((double score, int first, _) in fused.Take(TopHits))
        {
            TensorPrimitives.MultiplyAdd(vectors.VectorAt(ScoreFrom(query, first).Passage), (float)(score * score), mean, mean);
        }

        TensorPrimitives.Divide(mean, Math.Max(TensorPrimitives.Norm(mean), float.Epsilon), mean);
        return Sorted(fused.Select(hit => ScoreFrom(mean, hit.First) with { Passage = -1 }), depth);

        Ranking<ScoredDocument> RankingOf(string name, ScoredDocument[] hits) =>
            Ranking.Scored(name, hits, hit => idOf(hit.Number), hit => hit.Score);
    }

    private ScoredDocument ScoreFrom(float[] query, int first) => Score(query, ref first);

    /// <summary>Scores the document that starts at a passage, and moves on to the next document.</summary>
    private ScoredDocument Score(float[] query, ref int passage)
    {
        // A cosine is at least −1, and a damaged vector's NaN never beats that.
        var best = new ScoredDocument(vectors.RowAt(passage).Document, -1, passage);
        for (; passage < vectors.Count && vectors.RowAt(passage).Document == best.Number; passage++)
        {
            float cosine = TensorPrimitives.Dot(query, vectors.VectorAt(passage));
            best = cosine > best.Score ? new(best.Number, Math.Min(cosine, 1), passage) : best;
        }

        return best;
    }

    private int StartOf(int part) =>
        part * PassagesInPart < vectors.Count ? FirstPassageFrom(vectors.RowAt(part * PassagesInPart).Document) : vectors.Count;

    /// <summary>The first passage of a document, or of the next one that has any.</summary>
    private int FirstPassageFrom(int document)
    {
        (int low, int high) = (0, vectors.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = vectors.RowAt(middle).Document < document ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private ScoredDocument[] Sorted(IEnumerable<ScoredDocument> documents, int depth) =>
        [.. documents.OrderDescending(Comparer<ScoredDocument>.Create(Compare)).Take(depth)];

    /// <summary>Below 0 if the first is worse.</summary>
    private int Compare(ScoredDocument one, ScoredDocument other) => one.Score != other.Score
        ? one.Score.CompareTo(other.Score)
        : ByteOrder.Instance.Compare(idOf(other.Number), idOf(one.Number));

    private sealed class Best(int depth, Comparison<ScoredDocument> compare)
    {
        private readonly PriorityQueue<ScoredDocument, ScoredDocument> _heap = new(Comparer<ScoredDocument>.Create(compare));
        private float _floor = float.NegativeInfinity;

        public IEnumerable<ScoredDocument> Documents => _heap.UnorderedItems.Select(item => item.Element);

        public void Add(ScoredDocument document)
        {
            if (_heap.Count < depth)
            {
                _heap.Enqueue(document, document);
            }
            else if (document.Score >= _floor)
            {
                _heap.EnqueueDequeue(document, document);
                _floor = _heap.Peek().Score;
            }
        }
    }
}

/// <param name="Number">The document's number in its index.</param>
/// <param name="Score">Higher is better.</param>
/// <param name="Passage">The number of its passage that is nearest to the query, or −1.</param>
internal readonly record struct ScoredDocument(int Number, float Score, int Passage = -1);
