using System.Numerics;
using System.Runtime.CompilerServices;

namespace Preford.Features;

/// <summary>Min-max normalisation of scores that never rise.</summary>
internal static class MinMax
{
    /// <summary>max − min, or the largest finite number if that would overflow.</summary>
    public static double Range(ReadOnlySpan<double> scores) => Math.Min(scores[0] - scores[^1], double.MaxValue);

    /// <summary>Writes (s − min) ÷ (max − min), or 1 throughout if the scores are all the same.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(ReadOnlySpan<double> scores, Span<double> normalised)
    {
        // Halving is exact, and keeps the difference of two huge scores finite.
        double shrink = double.IsFinite(scores[0] - scores[^1]) ? 1 : 0.5;
        double min = scores[^1] * shrink, range = scores[0] * shrink - min;
        if (range == 0)
        {
            normalised.Fill(1);
            return;
        }

        int i = 0;
        for (; i <= scores.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            ((Vector.Create(scores[i..]) * shrink - new Vector<double>(min)) / range).CopyTo(normalised[i..]);
        }

        for (; i < scores.Length; i++)
        {
            normalised[i] = (scores[i] * shrink - min) / range;
        }
    }
}
