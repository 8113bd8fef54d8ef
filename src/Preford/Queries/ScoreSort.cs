using System.Numerics;
using System.Numerics.Tensors;

namespace Preford.Rankings;

/// <summary>Sorts by score, best first.</summary>
internal static class ScoreSort
{
    private const int Few = 16;

    /// <summary>Whether the scores fall strictly, so that there is nothing to sort and no tie.</summary>
    public static bool IsFiniteAndFalling(ReadOnlySpan<double> scores)
    {
        // NaN fails every comparison, so finite ends make all of them finite.
        int i = 1;
        for (; i <= scores.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            if (!Vector.GreaterThanAll(Vector.Create(scores[(i - 1)..]), Vector.Create(scores[i..])))
            {
                return false;
            }
        }

        while (i < scores.Length && scores[i - 1] > scores[i])
        {
            i++;
        }

        return scores.IsEmpty || (i == scores.Length && double.IsFinite(scores[0]) && double.IsFinite(scores[^1]));
    }

    /// <summary>Sorts both spans by score, descending, and equal scores by <paramref name="tieBreak"/> on their values.</summary>
    public static void Descending(Span<double> scores, Span<int> values, Comparison<int> tieBreak)
    {
        if (scores.Length <= Few)
        {
            SortFew(scores, values, tieBreak);
            return;
        }

        if (Rises(scores))
        {
            TensorPrimitives.Negate(scores, scores);
            scores.Sort(values);
            TensorPrimitives.Negate(scores, scores);
        }

        for (int start = 0, end = 1; end <= scores.Length; end++)
        {
            if (end == scores.Length || scores[end] != scores[start])
            {
                if (end - start > 1)
                {
                    values[start..end].Sort(tieBreak);
                }

                start = end;
            }
        }
    }

    private static void SortFew(Span<double> scores, Span<int> values, Comparison<int> tieBreak)
    {
        for (int next = 1; next < scores.Length; next++)
        {
            (double score, int value, int place) = (scores[next], values[next], next);
            while (place > 0
                && (scores[place - 1] < score || (scores[place - 1] == score && tieBreak(value, values[place - 1]) < 0)))
            {
                (scores[place], values[place]) = (scores[place - 1], values[place - 1]);
                place--;
            }

            (scores[place], values[place]) = (score, value);
        }
    }

    private static bool Rises(ReadOnlySpan<double> scores)
    {
        for (int i = 1; i < scores.Length; i++)
        {
            if (scores[i] > scores[i - 1])
            {
                return true;
            }
        }

        return false;
    }
}
