using System.Buffers;

namespace Preford.Models.Formulas;

/// <summary>The value that each ranker gives each item of a pool, if it gives one.</summary>
internal sealed class ValueTable : IDisposable
{
    private readonly double[] _cells;
    private readonly int _columns;

    public ValueTable(int items, int columns)
    {
        _columns = columns;
        _cells = ArrayPool<double>.Shared.Rent(items * columns);
        _cells.AsSpan(0, items * columns).Fill(double.NaN);
    }

    /// <summary>0, or the lowest value if that is lower.</summary>
    public double Floor { get; private set; }

    /// <summary>1, or the highest value if that is higher.</summary>
    public double Ceiling { get; private set; } = 1;

    public void Set(int item, int column, double value)
    {
        _cells[item * _columns + column] = value;
        if (value < Floor || value > Ceiling)
        {
            (Floor, Ceiling) = (Math.Min(Floor, value), Math.Max(Ceiling, value));
        }
    }

    /// <summary>Writes an item's values and their columns, and returns how many there are.</summary>
    public int Read(int item, Span<double> values, Span<int> columns)
    {
        ReadOnlySpan<double> row = _cells.AsSpan(item * _columns, _columns);
        int count = 0;
        for (int column = 0; column < row.Length; column++)
        {
            (values[count], columns[count]) = (row[column], column);
            count += double.IsNaN(row[column]) ? 0 : 1;
        }

        return count;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_cells);
}
