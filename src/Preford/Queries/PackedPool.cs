namespace Preford.Rankings;

/// <summary>A copy of a pool that is to be kept. It has each id once, and none of the tables that pooling needs.</summary>
internal sealed class PackedPool : Pool
{
    // The ranks of every column without ties, up to this length.
    private static readonly int[] Untied = [.. Enumerable.Range(1, 4096)];

    private readonly byte[] _ids;
    private readonly int[] _idBounds;
    private readonly (string Ranker, ScoreKind Kind, int[] Items, double[] Scores, int[] Ranks, int? RepeatedItem)[] _columns;

    /// <summary>Copies a pool whose ids fit into one array, which <see cref="CanHold"/> tells.</summary>
    public PackedPool(Pool<Utf8Id> pool)
    {
        (Signals, Asker, Keys, TieBreak) = (pool.Signals, pool.Asker, pool.Keys, (a, b) => KeyOf(b).CompareTo(KeyOf(a)));
        (_ids, _idBounds) = (new byte[IdBytesOf(pool)], new int[pool.Count + 1]);
        for (int item = 0; item < pool.Count; item++)
        {
            ReadOnlySpan<byte> id = pool.KeyOf(item).Bytes;
            id.CopyTo(_ids.AsSpan(_idBounds[item]));
            _idBounds[item + 1] = _idBounds[item] + id.Length;
        }

        _columns = new (string, ScoreKind, int[], double[], int[], int?)[pool.ColumnCount];
        for (int index = 0; index < _columns.Length; index++)
        {
            Column column = pool.ColumnAt(index);
            int[] ranks = Untied.AsSpan().StartsWith(column.Ranks) ? Untied : column.Ranks.ToArray();
            _columns[index] =
                (column.Ranker, column.Kind, column.Items.ToArray(), column.Scores.ToArray(), ranks, column.RepeatedItem);
        }
    }

    public override int Count => _idBounds.Length - 1;

    public override int ColumnCount => _columns.Length;

    public override Comparison<int> TieBreak { get; }

    /// <summary>Made when it is first needed, as most kept pools are never searched.</summary>
    private Dictionary<Utf8Id, int> Numbers => field ??= Enumerable.Range(0, Count).ToDictionary(KeyOf);

    public static bool CanHold(Pool<Utf8Id> pool) => IdBytesOf(pool) <= Array.MaxLength;

    public override Column ColumnAt(int index)
    {
        ref readonly var column = ref _columns[index];
        return new()
        {
            Ranker = column.Ranker,
            Kind = column.Kind,
            Items = column.Items,
            Scores = column.Scores,
            Ranks = column.Ranks.AsSpan(0, column.Items.Length),
            RepeatedItem = column.RepeatedItem,
        };
    }

    public override string RankerAt(int index) => _columns[index].Ranker;

    public override string IdOf(int item) => KeyOf(item).Text;

    public override int Find(string id) => Numbers.GetValueOrDefault(Utf8Id.From(id), -1);

    private static long IdBytesOf(Pool<Utf8Id> pool)
    {
        long bytes = 0;
        for (int item = 0; item < pool.Count; item++)
        {
            bytes += pool.KeyOf(item).Bytes.Length;
        }

        return bytes;
    }

    private Utf8Id KeyOf(int item) => new(_ids, _idBounds[item], _idBounds[item + 1] - _idBounds[item]);
}
