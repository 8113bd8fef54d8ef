using Preford.Rankings;

namespace Preford.Cli.Inputs;

/// <summary>Watches pools go by, on any thread, for repeated items and for a run that shares no item with the others.</summary>
internal sealed class RunAudit(RunSet runs)
{
    private readonly Lock _gate = new();
    private readonly Repeats?[] _repeats = new Repeats?[runs.Runs.Count];
    private readonly bool[] _sharesAnItem = new bool[runs.Runs.Count];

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

    public void ReportRepeats(Action<string> warn)
    {
        foreach ((Run run, Repeats? repeats) in runs.Runs.Zip(_repeats))
        {
            if (repeats is not null)
            {
                warn($"{run.Ranker} lists an item twice in {Words.Queries(repeats.Queries)} (such as {repeats.Item} in query "
                    + $"{repeats.FirstQuery}). Each such item counts once, at its best place.");
            }
        }
    }

    /// <summary>Warns of all that matters when the runs are fused.</summary>
    public void Report(Action<string> warn)
    {
        ReportRepeats(warn);
        Run[] filled = [.. runs.Runs.Where(run => run.Rankings.Count > 0)];
        Run[] alone = [.. runs.Runs.Where((run, index) => run.Rankings.Count > 0 && !_sharesAnItem[index])];
        if (filled.Length > 1 && alone.Length > 0)
        {
            Run other = filled.First(run => !ReferenceEquals(run, alone[0]));
            warn($"No other run shares an item with {string.Join(", ", alone.Select(run => run.Ranker))}: "
                + $"{Sample(alone[0], other)}, and {Sample(other, alone[0])}. Ids are compared as text.");
        }
    }

    private static string Sample(Run run, Run other)
    {
        var queries = run.Rankings.Keys.Order(ByteOrder.Instance);
        string query = queries.FirstOrDefault(other.Rankings.ContainsKey) ?? queries.First();
        return $"{run.Ranker} has \"{run.RankingOf(query).IdAt(0).Text}\" for query {query}";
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
