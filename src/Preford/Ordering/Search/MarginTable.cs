using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>A graph's margins as a full table, cut into blocks of 16 columns, so that one vector add serves 16 items.</summary>
/// <remarks>Margins whose sums could overflow 32 bits are scaled down, which the caller must allow for.</remarks>
internal sealed class MarginTable
{
    public const int Lanes = 16;

    private readonly int[] _cells;
    private readonly int _offset;

    public MarginTable(ReducedGraph graph)
    {
        Count = graph.Count;
        long divisor = DivisorOf(graph);
        IsExact = divisor == 1;
        (_cells, _offset) = Buffers.AllocateAligned<int>(BlockCount * Count * Lanes, Vector512<byte>.Count);
        for (int u = 0; u < Count; u++)
        {
            ReadOnlySpan<int> neighbours = graph.Neighbours(u);
            ReadOnlySpan<long> margins = graph.Margins(u);
            for (int i = 0; i < neighbours.Length; i++)
            {
                (int block, int lane) = Math.DivRem(neighbours[i], Lanes);
                _cells[_offset + (block * Count + u) * Lanes + lane] = (int)(margins[i] / divisor);
            }
        }
    }

    public int Count { get; }

    public int BlockCount => (Count + Lanes - 1) / Lanes;

    /// <summary>Whether the margins are the graph's own.</summary>
    public bool IsExact { get; }

    /// <summary>Cell u × 16 + lane holds the margin of u over the item block × 16 + lane.</summary>
    public ReadOnlySpan<int> Block(int block) => _cells.AsSpan(_offset + block * Count * Lanes, Count * Lanes);

    /// <summary>False where a few huge margins would scale most of the others down to 0.</summary>
    public static bool KeepsMostEdges(ReducedGraph graph)
    {
        long divisor = DivisorOf(graph), kept = 0;
        for (int item = 0; item < graph.Count; item++)
        {
            foreach (long margin in graph.Margins(item))
            {
                kept += margin >= divisor ? 1 : 0;
            }
        }

        return 2 * kept >= graph.EdgeCount;
    }

    private static long DivisorOf(ReducedGraph graph) =>
        Enumerable.Range(0, graph.Count).Max(item => TensorPrimitives.SumOfMagnitudes(graph.Margins(item))) / int.MaxValue + 1;
}
