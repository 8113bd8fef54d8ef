using Preford.Evaluation;
using Preford.Feedback;

namespace Preford.Models.Formulas;

/// <summary>Where the relevant items are in one ranking: all that the trained methods learn from.</summary>
internal sealed class JudgedList
{
    // For each place, and for the end: how many items before it are relevant, and how many are left out as unjudged.
    private readonly int[] _relevant;
    private readonly int[] _skipped;

    public JudgedList(ReadOnlySpan<int> items, PoolGrades grades, double relevanceLevel)
    {
        (_relevant, _skipped) = (new int[items.Length + 1], new int[items.Length + 1]);
        for (int place = 0; place < items.Length; place++)
        {
            _relevant[place + 1] = _relevant[place] + (grades.OfItems[items[place]] >= relevanceLevel ? 1 : 0);
            _skipped[place + 1] = _skipped[place] + (grades.Counts(items[place]) ? 0 : 1);
        }

        AveragePrecision = Metric.Parse("map", relevanceLevel).Of(items, grades);
    }

    public int Count => _relevant.Length - 1;

    public double AveragePrecision { get; }

    /// <summary>For each segment between two cuts, the mean of its <see cref="Precision"/> over the lists.</summary>
    public static double[] MeanPrecisions(IReadOnlyList<JudgedList> lists, int[] cuts) =>
        [.. cuts.Zip(cuts[1..], (start, end) => lists.Average(list => list.Precision(start, end)))];

    /// <summary>Whether there is an item at a place, counted from 0, that takes part in learning.</summary>
    public bool Has(int place) => place < Count && _skipped[place + 1] == _skipped[place];

    /// <summary>The share of the places from start up to end that hold a relevant item. Those past the list hold none.</summary>
    public double Precision(int start, int end)
    {
        (int first, int last) = (Math.Min(start, Count), Math.Min(end, Count));
        int places = end - start - (_skipped[last] - _skipped[first]);
        return places > 0 ? (double)(_relevant[last] - _relevant[first]) / places : 0;
    }
}
