using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Feedback from judgments: every pair of the pool whose grades differ. The pairs are counted, never listed.</summary>
internal sealed class GradedFeedback : IFeedback
{
    private const int Skipped = -1;

    // An item's level is the place of its grade among the pool's distinct grades, lowest first.
    private readonly int[] _levels;
    private readonly int[] _itemsBelowLevel;

    public GradedFeedback(PoolGrades grades)
    {
        Grades = grades;
        int[] counted = [.. Enumerable.Range(0, grades.OfItems.Length).Where(grades.Counts)];
        double[] distinct = [.. counted.Select(grades.GradeOrZero).Distinct().Order()];
        _levels = new int[grades.OfItems.Length];
        Array.Fill(_levels, Skipped);
        _itemsBelowLevel = new int[distinct.Length + 1];
        foreach (int item in counted)
        {
            _levels[item] = Array.BinarySearch(distinct, grades.GradeOrZero(item));
            _itemsBelowLevel[_levels[item] + 1]++;
        }

        for (int level = 0; level < distinct.Length; level++)
        {
            Weight += (double)_itemsBelowLevel[level + 1] * _itemsBelowLevel[level];
            _itemsBelowLevel[level + 1] += _itemsBelowLevel[level];
        }
    }

    public PoolGrades Grades { get; }

    public ReadOnlySpan<Pair> Pairs => [];

    public IReadOnlyList<ClickedList> Impressions => [];

    public double Weight { get; }

    /// <remarks>Loss = ½ − (pairs ranked rightly − pairs ranked wrongly) ÷ 2|F|, in O(n log levels).</remarks>
    public double Loss(Column column, Unlisted unlisted)
    {
        var above = new LevelCounts(_itemsBelowLevel.Length - 1);
        long balance = 0;
        for (int start = 0, end; start < column.Count; start = end)
        {
            end = column.EndOfTie(start);
            ReadOnlySpan<int> tied = column.Items[start..end];
            foreach (int item in tied)
            {
                balance += _levels[item] == Skipped ? 0 : above.Higher(_levels[item]) - above.Lower(_levels[item]);
            }

            foreach (int item in tied)
            {
                if (_levels[item] != Skipped)
                {
                    above.Add(_levels[item]);
                }
            }
        }

        balance += unlisted == Unlisted.Last ? BalanceOverUnlisted(column) : 0;
        return Weight == 0 ? 0 : 0.5 - balance / (2 * Weight);
    }

    // Each listed item is set against the whole pool, since the pairs of two listed items cancel out.
    private long BalanceOverUnlisted(Column column)
    {
        long balance = 0;
        foreach (int item in column.Items)
        {
            if (_levels[item] is not Skipped and int level)
            {
                balance += _itemsBelowLevel[level] - (_itemsBelowLevel[^1] - _itemsBelowLevel[level + 1]);
            }
        }

        return balance;
    }
}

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
