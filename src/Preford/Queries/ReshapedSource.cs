namespace Preford.Rankings;

/// <summary>Copies of a source's runs, cut to a depth for each ranker, or with groups in place of their items.</summary>
internal static class ReshapedSource
{
    /// <summary>A repeat of an item that is kept stays, so that it is still reported.</summary>
    public static RunSet Truncate(QuerySource source, IReadOnlyDictionary<string, int> depths)
    {
        return Of(source, Top);

        RunRanking Top(RunHeader header, RunRanking entries, Pool<Utf8Id> pool)
        {
            int depth = depths.GetValueOrDefault(header.Ranker, int.MaxValue);
            HashSet<Utf8Id> top = [.. pool.ColumnOf(header.Ranker).Items.ToArray().Take(depth).Select(pool.KeyOf)];
            int[] kept = [.. Enumerable.Range(0, entries.Count).Where(entry => top.Contains(entries.IdAt(entry)))];
            return RunRanking.Of(Array.ConvertAll(kept, entries.IdAt), Array.ConvertAll(kept, entry => entries.Scores[entry]));
        }
    }

    /// <summary>A group has the score of its best item (MaxP).</summary>
    public static RunSet ByGroup(QuerySource source, Func<string, string> groupOf) => Of(source, (header, _, pool) =>
    {
        Column column = pool.ColumnOf(header.Ranker);
        (string Id, double Score)[] groups =
        [
            .. column.Items.ToArray().Select(item => GivenIds.Check(groupOf(pool.IdOf(item)), "A group's id"))
                .Zip(column.Scores.ToArray()).DistinctBy(group => group.First),
        ];
        double sign = header.Kind == ScoreKind.LowerIsBetter ? -1 : 1;
        return RunRanking.Of(
            Array.ConvertAll(groups, group => Utf8Id.From(group.Id)),
            [.. groups.Select((group, place) => header.Kind == ScoreKind.None || header.ScoresAreRanks
                ? -sign * (place + 1)
                : sign * group.Score)]);
    });

    private static RunSet Of(QuerySource source, Func<RunHeader, RunRanking, Pool<Utf8Id>, RunRanking> reshape)
    {
        if (source.Signals is not null)
        {
            throw new InvalidInputException("The source has signals. Group it or cut its rankers first, and then add them.");
        }

        var rankings = Array.ConvertAll(source.Headers, _ => new Dictionary<string, RunRanking>());
        var pool = new Pool<Utf8Id>();
        foreach (string query in source.Queries)
        {
            source.Fill(pool, query);
            foreach (int ranker in Enumerable.Range(0, rankings.Length).Where(ranker => source.Has(ranker, query)))
            {
                rankings[ranker][query] = reshape(source.Headers[ranker], source.EntriesOf(ranker, query), pool);
            }
        }

        return new(source.Headers.Zip(rankings, (header, own) => new Run(header, own) { ReadWarnings = source.ReadWarnings }));
    }
}
