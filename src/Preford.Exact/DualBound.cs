using Preford.Preferences;

namespace Preford.Exact;

/// <summary>Turns any weights on cycles into a proof, in whole numbers, so that no error of the solver can spoil it.</summary>
/// <remarks>
/// For y ≥ 0, and x that overrules an edge of every cycle, Σ w(e) x(e) ≥ Σ y(C) + Σ (w(e) − load(e)) x(e), where load(e)
/// sums y over the cycles through e. The last sum is least if just the overloaded edges are overruled.
/// </remarks>
internal static class DualBound
{
    private const int FractionBits = 32;

    /// <summary>The least weight that an order can overrule.</summary>
    /// <param name="edges">The edges, with positive margins.</param>
    /// <param name="decisions">For each edge, whether the order must overrule it or keep it, or null if it is free.</param>
    /// <param name="cycles">Cycles, as numbers of edges.</param>
    /// <param name="weights">A weight for each cycle. The LP's dual values give the highest bound.</param>
    public static long LeastLoss(Edge[] edges, bool?[] decisions, IReadOnlyList<int[]> cycles, double[] weights)
    {
        Int128[] loads = new Int128[edges.Length];
        Int128 loss = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] is > 0 and <= ReducedGraph.MaxTotalWeight)
            {
                Int128 weight = (Int128)Math.ScaleB(weights[i], FractionBits);
                loss += weight;
                foreach (int edge in cycles[i])
                {
                    loads[edge] += weight;
                }
            }
        }

        for (int edge = 0; edge < edges.Length; edge++)
        {
            Int128 slack = ((Int128)edges[edge].Margin << FractionBits) - loads[edge];
            if (decisions[edge] ?? slack < 0)
            {
                loss += slack;
            }
        }

        // Any order's loss is a whole number, so the bound rounds up.
        return long.CreateSaturating(Int128.Max(0, -(-loss >> FractionBits)));
    }
}
