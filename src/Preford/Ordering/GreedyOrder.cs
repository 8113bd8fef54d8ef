using System.Numerics.Tensors;
using Preford.Preferences;

namespace Preford.Ordering;

/// <summary>Greedy-Order: repeatedly takes the item whose outgoing preference most exceeds its incoming.</summary>
/// <remarks>Reaches at least half of the optimal agreement (Cohen, Schapire and Singer, Fig. 3 and Theorem 5).</remarks>
internal static class GreedyOrder
{
    /// <summary>Writes the first items of the order, and does no work for the rest.</summary>
    public static void Write(
        IPreference preference, Comparison<int> tieBreak, Span<int> top, CancellationToken cancellation = default)
    {
        using var scratch = new Scratch<double>(preference.Count);
        Span<double> potentials = scratch.Span;
        preference.WritePotentials(potentials);
        foreach (ref int item in top)
        {
            cancellation.ThrowIfCancellationRequested();
            item = Best(potentials, tieBreak);
            potentials[item] = double.NegativeInfinity;
            preference.AddMarginsOver(item, potentials);
        }
    }

    private static int Best(ReadOnlySpan<double> potentials, Comparison<int> tieBreak)
    {
        double highest = TensorPrimitives.MaxNumber(potentials);
        int best = -1;
        for (int item = 0; item < potentials.Length; item++)
        {
            if (potentials[item] == highest && (best < 0 || tieBreak(item, best) < 0))
            {
                best = item;
            }
        }

        return best;
    }
}
