using Preford.Rankings;

namespace Preford.Features;

/// <summary>The features of one signal. Their weights may have either sign, and shrink toward 0.</summary>
/// <remarks>They are many or follow from one number, so an item's features are kept as a few <see cref="Cell"/>s.</remarks>
internal abstract class SignalBlock(string name, SignalKind signalKind, int width) : FeatureBlock(name, width)
{
    public SignalKind SignalKind => signalKind;

    /// <summary>Its signal among these, unless that is absent or of another kind.</summary>
    public SignalColumn? ColumnIn(SignalColumns signals) => signals.Find(Name, signalKind);

    /// <summary>The features of a column's items.</summary>
    public abstract Cell[] Encode(SignalColumn column);

    /// <summary>scores += X · weights.</summary>
    public abstract void AddScores(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> weights, Span<double> scores);

    /// <summary>gradient += Xᵀ · slopes.</summary>
    public abstract void AddGradient(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> slopes, Span<double> gradient);

    /// <summary>The weights under which it scores as another block of the same signal does, as nearly as it can.</summary>
    public abstract double[] WeightsLike(SignalBlock other, ReadOnlySpan<double> weights);

    /// <remarks>
    /// The worst item of the pool gets 0. So no part of a score is negative, and a constant signal has no part.
    /// </remarks>
    public sealed override void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums)
    {
        if (ColumnIn(pool.Signals) is { } column)
        {
            using var terms = new Scratch<double>(pool.Count);
            WriteTerms(column, weights, scale, terms.Span);
            Sums.AddAboveLeast(terms.Span, sums);
        }
    }

    public sealed override string ToSql(SqlQuery sql, double[] weights, double scale)
    {
        string term = sql.Column($"CAST({TermInSql(sql, weights)} AS double precision) * {SqlDialect.Number(scale)}");
        return Sums.RoundedInSql($"{term} - min({term}) {SqlQuery.OverQuery}");
    }

    /// <summary>Writes scale × Σ weight × feature for each item, without storing the features.</summary>
    public abstract void WriteTerms(SignalColumn column, ReadOnlySpan<double> weights, double scale, Span<double> terms);

    /// <summary>Σ weight × feature, as an expression of an item's columns.</summary>
    protected abstract string TermInSql(SqlQuery sql, double[] weights);

    /// <summary>The columns of each signal of one kind, from the pools in which it tells items apart.</summary>
    protected static IEnumerable<IGrouping<string, T>> Varying<T>(IReadOnlyList<Pool> pools, SignalKind kind)
        where T : SignalColumn => pools.SelectMany(pool => pool.Signals).Where(column => column.Kind == kind && column.Varies)
        .Cast<T>().GroupBy(column => column.Name).OrderBy(signal => signal.Key, ByteOrder.Instance);
}

/// <summary>Some of an item's features in a <see cref="SignalBlock"/>.</summary>
/// <param name="Item">The item.</param>
/// <param name="Position">Where it stands among the block's features: how far along a curve, or at which value.</param>
internal readonly record struct Cell(int Item, float Position);
