using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Ordering;

/// <summary>The best order of a preference made of score differences, which has no cycles: a sort.</summary>
internal static class ScoreOrder
{
    // Up to here, keeping a sorted top by insertion beats sorting everything.
    private const int ShortTop = 32;
    private const int BucketsForItem = 2;

    /// <summary>Writes the best items and their scores, as many as <paramref name="top"/> has room for.</summary>
    public static void Write(ReadOnlySpan<double> scores, Comparison<int> tieBreak, Span<int> top, Span<double> topScores)
    {
        if (top.Length > ShortTop)
        {
            Distribute(scores, tieBreak, top, topScores);
        }
        else if (!top.IsEmpty)
        {
            Insert(scores, tieBreak, top, topScores);
        }
    }

    /// <summary>Deals the items into buckets of equal width by score, and sorts only the buckets that reach the top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(ReadOnlySpan<double> scores, Comparison<int> tieBreak, Span<int> top, Span<double> topScores)
    {
        using var items = new Scratch<int>(scores.Length);
        using var sorted = new Scratch<double>(scores.Length);
        using var bucketEnds = new Scratch<int>(BucketsForItem * scores.Length + 1);
        Scatter(scores, bucketEnds.Span, items.Span, sorted.Span);
        for (int bucket = 0, start = 0; start < top.Length; bucket++)
        {
            int end = bucketEnds.Span[bucket];
            if (end - start > 1)
            {
                ScoreSort.Descending(sorted.Span[start..end], items.Span[start..end], tieBreak);
            }

            start = end;
        }

        items.Span[..top.Length].CopyTo(top);
        sorted.Span[..top.Length].CopyTo(topScores);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<double> scores, Span<int> bucketEnds, Span<int> items, Span<double> scattered)
    {
        int last = bucketEnds.Length - 1;
        double highest = TensorPrimitives.Max(scores), density = last / (highest - TensorPrimitives.Min(scores));
        bucketEnds.Clear();
        foreach (double score in scores)
        {
            bucketEnds[BucketOf(score)]++;
        }

        // Each bucket's start, which dealing then moves to its end.
        int start = 0;
        foreach (ref int count in bucketEnds)
        {
            (count, start) = (start, start + count);
        }

        for (int item = 0; item < scores.Length; item++)
        {
            int place = bucketEnds[BucketOf(scores[item])]++;
            (items[place], scattered[place]) = (item, scores[item]);
        }

        // Where all scores are equal, this is NaN, which converts to 0.
        int BucketOf(double score) => Math.Min((int)((highest - score) * density), last);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Insert(ReadOnlySpan<double> scores, Comparison<int> tieBreak, Span<int> top, Span<double> topScores)
    {
        int last = top.Length - 1;
        double lowest = double.NegativeInfinity;
        topScores.Fill(lowest);
        for (int item = 0; item < scores.Length; item++)
        {
            double score = scores[item];
            if (score < lowest || (score == lowest && tieBreak(item, top[last]) > 0))
            {
                continue;
            }

            int place = Math.Min(item, last);
            for (; place > 0; place--)
            {
                double above = topScores[place - 1];
                if (above > score || (above == score && tieBreak(top[place - 1], item) < 0))
                {
                    break;
                }

                (top[place], topScores[place]) = (top[place - 1], above);
            }

            (top[place], topScores[place]) = (item, score);
            lowest = topScores[last];
        }
    }
}
