using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Lays pairs or logged impressions over a source's pools, and reports what does not fit them.</summary>
internal sealed class FeedbackMatch<T>
{
    private readonly QuerySource _source;
    private readonly string _noun;
    private readonly WorkContext _context;
    private readonly (string Id, Pool Pool, IEnumerable<T> Entries)[] _queries;

    /// <summary>Pools the queries that have entries, and warns of entries whose query the source lacks.</summary>
    public FeedbackMatch(
        QuerySource source, IEnumerable<IGrouping<string, T>> byQuery, string noun, Func<T, string> describe, WorkContext context)
    {
        (_source, _noun, _context) = (source, noun, context);
        var groups = byQuery.OrderBy(group => group.Key, ByteOrder.Instance).ToLookup(group => source.Has(group.Key));
        if (groups[false].FirstOrDefault() is { } unranked)
        {
            if (!groups[true].Any())
            {
                throw new InvalidInputException(source.Queries.Count == 0
                    ? "The runs are empty, so there is nothing to learn from. Give runs that have rankings."
                    : $"The runs and the {noun}s share no query: the runs have \"{source.Queries[0]}\", "
                        + $"and the {noun}s {describe(unranked.First())}. {Words.SpellAlike}");
            }

            context.Warn($"Left out {Words.Count(groups[false].Sum(group => group.Count()), noun)} of "
                + $"{Words.Queries(groups[false].Count())} that no run has (such as {describe(unranked.First())}).");
        }

        _queries = Cores.Map<IGrouping<string, T>, (string, Pool, IEnumerable<T>)>(
            [.. groups[true]], group => (group.Key, source.PoolOf(group.Key), group), context.Progress, context.Cancellation);
    }

    public void WarnOfUnlisted(Func<T, IEnumerable<string>> itemsOf, string outcome)
    {
        (string Query, string? Item)[] unlisted =
        [
            .. _queries.SelectMany(query => query.Entries
                .Select(entry => (query.Id, Item: itemsOf(entry).FirstOrDefault(id => query.Pool.Find(id) < 0)))
                .Where(entry => entry.Item is not null)),
        ];
        if (unlisted is [var first, ..])
        {
            _context.Warn($"{Words.Count(unlisted.Length, _noun)} had an item that no run lists for the query "
                + $"(such as \"{first.Item}\" for \"{first.Query}\"). {outcome}");
        }
    }

    /// <summary>An example for each query whose feedback has some weight. <paramref name="need"/> says what gives it.</summary>
    public QueryExamples Examples(Func<Pool, IEnumerable<T>, IFeedback> feedbackOf, string need)
    {
        var kept = Cores.Map(
                _queries,
                query => (query.Id, Example: new Example(query.Pool, feedbackOf(query.Pool, query.Entries))),
                _context.Cancellation)
            .Where(query => query.Example.Feedback.Weight > 0).ToArray();
        if (kept.Length == 0)
        {
            throw new InvalidInputException($"There is nothing to learn from: no query has {need}. Give more feedback.");
        }

        string[] ids = [.. kept.Select(query => query.Id)], unused = [.. _source.Queries.Except(ids)];
        if (unused.Length > 0)
        {
            _context.Warn($"Left out {Words.Queries(unused.Length)} without {need} (such as \"{unused[0]}\").");
        }

        return new(_source, ids, [.. kept.Select(query => query.Example)]);
    }
}
