using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>One query's judgments, indexed by the items of its pool.</summary>
internal sealed class PoolGrades
{
    private readonly double[] _ofItems;
    private readonly double[] _all;

    public PoolGrades(Pool pool, IReadOnlyDictionary<string, double> grades, bool skipsUnjudged = false)
    {
        SkipsUnjudged = skipsUnjudged;
        _all = HighestFirst(grades);
        _ofItems = new double[pool.Count];
        Array.Fill(_ofItems, double.NaN);
        foreach ((string id, double grade) in grades)
        {
            if (pool.Find(id) is >= 0 and int item)
            {
                _ofItems[item] = grade;
            }
        }
    }

    /// <summary>Each item's grade, or NaN if it was not judged.</summary>
    public ReadOnlySpan<double> OfItems => _ofItems;

    /// <summary>Every grade of the query, highest first, including those of items that no ranker found.</summary>
    public ReadOnlySpan<double> All => _all;

    /// <summary>Whether unjudged items are left out of learning and scoring. Otherwise they have grade 0.</summary>
    public bool SkipsUnjudged { get; }

    public static double[] HighestFirst(IReadOnlyDictionary<string, double> grades)
    {
        double[] all = [.. grades.Values];
        all.AsSpan().Sort();
        all.AsSpan().Reverse();
        return all;
    }

    public bool IsJudged(int item) => !double.IsNaN(_ofItems[item]);

    /// <summary>Whether the item takes part in learning and scoring.</summary>
    public bool Counts(int item) => !SkipsUnjudged || IsJudged(item);

    public double GradeOrZero(int item) => IsJudged(item) ? _ofItems[item] : 0;

    /// <summary>Writes the grades of an order's items, with NaN for an unjudged one.</summary>
    public void Write(ReadOnlySpan<int> order, Span<double> grades)
    {
        for (int place = 0; place < order.Length; place++)
        {
            grades[place] = _ofItems[order[place]];
        }
    }
}
