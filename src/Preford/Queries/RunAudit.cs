namespace Preford.Rankings;

/// <summary>Watches a source's pools pass, on any thread, for repeated items and for a run that shares no item.</summary>
internal sealed class RunAudit(QuerySource source)
{
    private readonly Lock _gate = new();
    private readonly Repeats?[] _repeats = new Repeats?[source.Rankers.Count];
    private readonly bool[] _sharesAnItem = new bool[source.Rankers.Count];

    public void Observe(string query, Pool pool)
    {
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            if (pool.ColumnAt(index).RepeatedItem is int item)
            {
                NoteRepeat(index, query, pool.IdOf(item));
            }
        }

        if (pool.ColumnCount > 1 && _sharesAnItem.Contains(false))
        {
            SharedItems.Mark(pool, _sharesAnItem);
        }
    }

    public void ReportRepeats(Action<InputWarning> warn)
    {
        foreach ((string ranker, Repeats? repeats) in source.Rankers.Zip(_repeats))
        {
            if (repeats is not null)
            {
                warn(new($"{ranker} lists an item twice in {Words.Queries(repeats.Queries)} (such as {repeats.Item} in query "
                    + $"{repeats.FirstQuery}). Each such item counts once, at its best place."));
            }
        }
    }

    /// <summary>Warns of all that matters when the runs are fused.</summary>
    public void Report(Action<InputWarning> warn)
    {
        ReportRepeats(warn);
        int[] filled = [.. Enumerable.Range(0, _repeats.Length).Where(ranker => source.QueriesOf(ranker).Any())];
        int[] alone = Array.FindAll(filled, ranker => !_sharesAnItem[ranker]);
        if (filled.Length > 1 && alone.Length > 0)
        {
            int other = filled.First(ranker => ranker != alone[0]);
            warn(new($"No other run shares an item with {string.Join(", ", alone.Select(ranker => source.Rankers[ranker]))}: "
                + $"{Sample(alone[0], other)}, and {Sample(other, alone[0])}. Ids are compared as text."));
        }
    }

    private string Sample(int ranker, int other)
    {
        var queries = source.QueriesOf(ranker);
        string query = queries.FirstOrDefault(id => source.Has(other, id)) ?? queries.First();
        return $"{source.Rankers[ranker]} has \"{source.EntriesOf(ranker, query).IdAt(0).Text}\" for query {query}";
    }

    private void NoteRepeat(int index, string query, string item)
    {
        lock (_gate)
        {
            Repeats known = _repeats[index] ?? new(0, query, item);
            _repeats[index] = ByteOrder.Instance.Compare(query, known.FirstQuery) < 0
                ? new(known.Queries + 1, query, item)
                : known with { Queries = known.Queries + 1 };
        }
    }

    private sealed record Repeats(int Queries, string FirstQuery, string Item);
}
