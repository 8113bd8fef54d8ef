using System.Numerics;
using System.Runtime.InteropServices;

namespace Preford.Ordering.Search;

/// <summary>An order in a population. Its arrays are reused from one generation to the next.</summary>
internal sealed class Candidate(int count)
{
    public int[] Order { get; } = new int[count];

    /// <summary>Each item's place, padded with 0 to whole blocks.</summary>
    public int[] Places { get; } = new int[(count + MarginTable.Lanes - 1) / MarginTable.Lanes * MarginTable.Lanes];

    /// <summary>Σ Margin(u, v) over the pairs with u above v: twice the net agreement, less the total weight.</summary>
    public long Balance { get; set; }

    /// <summary>Spearman's footrule: how far the items' places differ, in all.</summary>
    public int DistanceTo(Candidate other)
    {
        ReadOnlySpan<Vector<int>> own = MemoryMarshal.Cast<int, Vector<int>>(Places);
        ReadOnlySpan<Vector<int>> others = MemoryMarshal.Cast<int, Vector<int>>(other.Places);
        Vector<int> sum = default;
        for (int i = 0; i < own.Length; i++)
        {
            sum += Vector.Abs(own[i] - others[i]);
        }

        return Vector.Sum(sum);
    }
}
