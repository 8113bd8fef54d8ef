namespace Preford.Rankings;

/// <summary>A ranking as it was given: its entries may be in any order, and may repeat an item.</summary>
internal interface IEntries<TId>
{
    int Count { get; }

    /// <summary>Writes every entry's id and, if the ranking has them, its score.</summary>
    void CopyTo(Span<TId> ids, Span<double> scores);
}
