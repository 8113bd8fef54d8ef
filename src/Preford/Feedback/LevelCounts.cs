namespace Preford.Feedback;

/// <summary>Counts items by level in a Fenwick tree, since fractional grades can make every item a level of its own.</summary>
internal sealed class LevelCounts(int levels)
{
    private readonly int[] _tree = new int[levels + 1];
    private int _total;

    public void Add(int level)
    {
        _total++;
        for (int node = level + 1; node < _tree.Length; node += node & -node)
        {
            _tree[node]++;
        }
    }

    public int Lower(int level)
    {
        int count = 0;
        for (int node = level; node > 0; node -= node & -node)
        {
            count += _tree[node];
        }

        return count;
    }

    public int Higher(int level) => _total - Lower(level + 1);
}
