using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Brings a source and judgments together. The judged queries count, whether or not the source has them.</summary>
internal sealed class JudgedQueries(QuerySource source, Judgments judgments, bool skipUnjudged)
{
    // Where queries and items are both numbered, a deep list holds its query's number by chance.
    private const int TopHits = 10;

    /// <summary>In byte order, which fixes the folds.</summary>
    public IReadOnlyList<string> Ids { get; } = [.. judgments.Grades.Keys.Order(ByteOrder.Instance)];

    public PoolGrades GradesOf(string query, Pool pool) => new(pool, judgments.Grades[query], skipUnjudged);

    public Example[] Examples(Action<double> progress, CancellationToken cancellation)
    {
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        return Cores.Map(Ids, query => ExampleOf(query, pools.Value!), progress, cancellation);
    }

    /// <summary>Warns where the two sides have other queries or items, and refuses sides that share no query.</summary>
    /// <param name="warn">Takes the warnings.</param>
    /// <param name="ifMissing">What becomes of a judged query that has no ranking.</param>
    public void CheckCoverage(Action<InputWarning> warn, string ifMissing = "Each counts as 0.")
    {
        IReadOnlyList<string> ranked = source.Queries;
        string[] missing = [.. Ids.Except(ranked)], unjudged = [.. ranked.Except(Ids)], shared = [.. Ids.Except(missing)];
        if (shared.Length == 0)
        {
            throw new InvalidInputException(ranked.Count == 0
                ? "The runs are empty, so there is nothing to score. Give runs that have rankings."
                : $"The runs and the judgments share no query: the runs have \"{ranked[0]}\", and the judgments \"{Ids[0]}\". "
                    + Words.SpellAlike);
        }

        if (missing.Length > 0)
        {
            warn(new(Invariant($"{missing.Length:N0} of {Words.Queries(Ids.Count)} with judgments had no ranking ")
                + $"(such as \"{missing[0]}\"). {ifMissing}"));
        }

        if (unjudged.Length > 0)
        {
            warn(new($"Left out {Words.Queries(unjudged.Length)} without judgments (such as \"{unjudged[0]}\")."));
        }

        string gaps = string.Join(", ", source.Rankers
            .Select((name, ranker) => (Name: name, Count: shared.Count(query => !source.Has(ranker, query))))
            .Where(gap => gap.Count > 0).Select(gap => Invariant($"{gap.Name} ({gap.Count:N0})")));
        if (gaps != "")
        {
            warn(new($"Some rankers are missing judged queries, and by themselves count as 0 on those: {gaps}."));
        }

        foreach (string mismatch in source.Rankers.Select(MismatchOfIds).OfType<string>())
        {
            warn(new(mismatch));
        }

        if (Array.FindAll(shared, RetrievesItself) is [string example, ..] own)
        {
            warn(new(
                $"In {Words.Queries(own.Length)} (such as \"{example}\"), a top hit has the query's own id, and is not relevant.",
                new Remedy.IgnoreIdenticalIds()));
        }
    }

    private bool RetrievesItself(string query)
    {
        var id = Utf8Id.From(query);
        return judgments.Grades[query].GetValueOrDefault(query) <= 0 && Enumerable.Range(0, source.Rankers.Count).Any(ranker =>
            source.EntriesOf(ranker, query) is var entries && entries.IndexOf(id.Bytes) is >= 0 and int entry
            && CountAbove(entries.Scores, entry, source.Headers[ranker].Kind) < Math.Min(TopHits, source.Depth));

        static int CountAbove(ReadOnlySpan<double> scores, int entry, ScoreKind kind)
        {
            int count = 0;
            foreach (double score in scores)
            {
                count += (kind == ScoreKind.LowerIsBetter ? score < scores[entry] : score > scores[entry]) ? 1 : 0;
            }

            return count;
        }
    }

    private Example ExampleOf(string query, Pool<Utf8Id> reused)
    {
        source.Fill(reused, query);
        Pool kept = PackedPool.CanHold(reused) ? new PackedPool(reused) : source.PoolOf(query);
        return new(kept, new GradedFeedback(GradesOf(query, reused)));
    }

    /// <summary>A warning if the ranker has rankings, and none of its queries or none of its items is judged.</summary>
    private string? MismatchOfIds(string name, int ranker)
    {
        var shared = Ids.Where(query => source.Has(ranker, query));
        if (shared.FirstOrDefault() is not { } first)
        {
            return source.QueriesOf(ranker).FirstOrDefault() is { } own
                ? $"{name} shares no query with the judgments: it has \"{own}\", and they have \"{Ids[0]}\"."
                : null;
        }

        return shared.Any(query => ItemsOf(source.EntriesOf(ranker, query)).Any(judgments.Grades[query].ContainsKey))
            ? null
            : $"No item of {name} is judged: for query {first} it has \"{source.EntriesOf(ranker, first).IdAt(0).Text}\", "
                + $"and the judgments have \"{judgments.Grades[first].Keys.Min(ByteOrder.Instance)}\".";

        static IEnumerable<string> ItemsOf(RunRanking entries) =>
            Enumerable.Range(0, entries.Count).Select(entry => entries.IdAt(entry).Text);
    }
}
