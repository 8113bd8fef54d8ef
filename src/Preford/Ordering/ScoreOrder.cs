using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Ordering;

/// <summary>The best order of a preference made of score differences, which has no cycles: a sort.</summary>
internal static class ScoreOrder
{
    // Up to here, keeping a sorted top by insertion beats sorting everything.
    private const int ShortTop = 32;

    /// <summary>Writes the best items and their scores, as many as <paramref name="top"/> has room for.</summary>
    public static void Write(ReadOnlySpan<double> scores, Comparison<int> tieBreak, Span<int> top, Span<double> topScores)
    {
        if (top.IsEmpty)
        {
            return;
        }

        if (top.Length <= ShortTop)
        {
            Insert(scores, tieBreak, top, topScores);
            return;
        }

        using var items = new Scratch<int>(scores.Length);
        using var sorted = new Scratch<double>(scores.Length);
        Sequences.Count(items.Span);
        scores.CopyTo(sorted.Span);
        ScoreSort.Descending(sorted.Span, items.Span, tieBreak);
        items.Span[..top.Length].CopyTo(top);
        sorted.Span[..top.Length].CopyTo(topScores);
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
