using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>A baseline: the order of one number or date, from its highest value down or from its lowest up.</summary>
internal readonly record struct SingleSignal(string Name, bool IsLowestFirst)
{
    /// <summary>Both directions of each number and date that was given with a pool.</summary>
    public static IEnumerable<SingleSignal> AllOf(Pool pool) =>
        from signal in pool.Signals
        where signal is NumberColumn && !SignalColumns.IsDerived(signal.Name)
        from isLowestFirst in (bool[])[false, true]
        select new SingleSignal(signal.Name, isLowestFirst);

    /// <summary>The best items. Those without a value come last.</summary>
    public int[] Top(Pool pool, int count)
    {
        int[] top = new int[Math.Min(count, pool.Count)];
        using var values = new Scratch<double>(pool.Count);
        using var scores = new Scratch<double>(top.Length);
        var column = pool.Signals.Find(Name) as NumberColumn;
        for (int item = 0; item < pool.Count; item++)
        {
            // Quartering keeps the differences finite.
            double value = column?.Values[item] ?? double.NaN;
            values.Span[item] = double.IsNaN(value) ? double.MinValue / 2 : (IsLowestFirst ? -value : value) / 4;
        }

        ScoreOrder.Write(values.Span, pool.TieBreak, top, scores.Span);
        return top;
    }

    public override string ToString() => $"{Name}, {(IsLowestFirst ? "lowest" : "highest")} first";
}
