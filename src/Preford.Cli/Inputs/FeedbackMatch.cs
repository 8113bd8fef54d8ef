using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Cli.Inputs;

/// <summary>Lays pairs or logged impressions over the runs' pools, and reports what does not fit them.</summary>
internal sealed class FeedbackMatch(RunSet runs, Job job)
{
    private const string SpellAlike = "Ids are compared as text, so spell them the same on both sides.";

    private readonly HashSet<string> _ranked = [.. runs.Queries()];

    public QueryExamples Of(IReadOnlyList<NamedPair> pairs)
    {
        var queries = Match(pairs, pair => pair.Query, pair => $"\"{pair.Query}\"", "pair");
        WarnOfUnlisted(queries, pair => [pair.Winner, pair.Loser], "pair", "Such pairs are left out.");
        return Examples(
            queries,
            query => PairFeedback.Of(query.Pool, query.Entries.Select(pair => (pair.Winner, pair.Loser, pair.Weight))),
            "a pair of retrieved items with a weight above 0");
    }

    public QueryExamples Of(IReadOnlyList<LoggedImpression> log)
    {
        var queries = Match(
            log,
            shown => _ranked.Contains(shown.Query) ? shown.Query : shown.Text ?? shown.Query,
            shown => $"\"{shown.Query}\"" + (shown.Text is null ? "" : $" with the user_query \"{shown.Text}\""),
            "impression");
        WarnOfUnlisted(queries, shown => shown.Items.OfType<string>(), "impression", "Such items keep their positions.");
        return Examples(queries, ClicksOf, "an impression with a clicked and an unclicked item that were both retrieved");
    }

    private static ClickFeedback ClicksOf(Query<LoggedImpression> query)
    {
        var lists = query.Entries.Where(shown => shown.Clicked.Contains(true)).Select(shown => ClickedList.Of(query.Pool, shown));
        return new([.. lists.Order(ClickedList.ContentOrder)], query.Pool.Count);
    }

    private Query<T>[] Match<T>(IReadOnlyList<T> entries, Func<T, string> queryOf, Func<T, string> describe, string noun)
    {
        if (entries.Count == 0)
        {
            throw new InvalidInputException(
                "The log has no query with query_response_hit_ids. If its queries are in another file, give --clicks for each.");
        }

        var groups = entries.GroupBy(queryOf).OrderBy(group => group.Key, ByteOrder.Instance)
            .ToLookup(group => _ranked.Contains(group.Key));
        if (groups[false].FirstOrDefault() is { } stranger)
        {
            if (!groups[true].Any())
            {
                throw new InvalidInputException(_ranked.Count == 0
                    ? "The runs are empty, so there is nothing to learn from. Give runs that have rankings."
                    : $"The runs and the {noun}s share no query: the runs have \"{_ranked.Min(ByteOrder.Instance)}\", "
                        + $"and the {noun}s {describe(stranger.First())}. {SpellAlike}");
            }

            job.Warn($"Left out {Words.Count(groups[false].Sum(group => group.Count()), noun)} of "
                + $"{Words.Queries(groups[false].Count())} that no run has (such as {describe(stranger.First())}).");
        }

        return job.Stage("Pooling", progress => Cores.Map(
            [.. groups[true]], group => new Query<T>(group.Key, runs.PoolOf(group.Key), [.. group]), progress, job.Cancellation));
    }

    private void WarnOfUnlisted<T>(Query<T>[] queries, Func<T, IEnumerable<string>> itemsOf, string noun, string outcome)
    {
        (string Query, string? Item)[] unlisted =
        [
            .. queries.SelectMany(query => query.Entries
                .Select(entry => (query.Id, Item: itemsOf(entry).FirstOrDefault(id => query.Pool.Find(id) < 0)))
                .Where(entry => entry.Item is not null)),
        ];
        if (unlisted is [var first, ..])
        {
            job.Warn($"{Words.Count(unlisted.Length, noun)} had an item that no run lists for the query "
                + $"(such as \"{first.Item}\" for \"{first.Query}\"). {outcome}");
        }
    }

    private QueryExamples Examples<T>(Query<T>[] queries, Func<Query<T>, IFeedback> feedbackOf, string need)
    {
        Example[] examples = Cores.Map(queries, query => new Example(query.Pool, feedbackOf(query)), job.Cancellation);
        var kept = queries.Zip(examples, (query, example) => (query.Id, Example: example))
            .Where(query => query.Example.Feedback.Weight > 0).ToArray();
        if (kept.Length == 0)
        {
            throw new InvalidInputException($"There is nothing to learn from: no query has {need}. Give more feedback.");
        }

        string[] ids = [.. kept.Select(query => query.Id)], idle = [.. _ranked.Except(ids).Order(ByteOrder.Instance)];
        if (idle.Length > 0)
        {
            job.Warn($"Left out {Words.Queries(idle.Length)} without {need} (such as \"{idle[0]}\").");
        }

        return new(runs, ids, [.. kept.Select(query => query.Example)]);
    }

    private sealed record Query<T>(string Id, Pool Pool, T[] Entries);
}
