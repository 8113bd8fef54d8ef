namespace Preford.Rankings;

/// <summary>A pool's own items and rankings, seen with other signals or for another person. Nothing is copied.</summary>
internal class PoolView : Pool
{
    private readonly Pool _pool;

    public PoolView(Pool pool) => (_pool, Signals, Asker, Keys) = (pool, pool.Signals, pool.Asker, pool.Keys);

    public override Pool Root => _pool.Root;

    public override int Count => _pool.Count;

    public override int ColumnCount => _pool.ColumnCount;

    public override Comparison<int> TieBreak => _pool.TieBreak;

    public override Column ColumnAt(int index) => _pool.ColumnAt(index);

    public override string RankerAt(int index) => _pool.RankerAt(index);

    public override string IdOf(int item) => _pool.IdOf(item);

    public override int Find(string id) => _pool.Find(id);
}
