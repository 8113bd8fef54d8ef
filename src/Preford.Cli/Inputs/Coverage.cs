using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Cli.Inputs;

/// <summary>Checks that runs and judgments speak of the same queries and items.</summary>
internal static class Coverage
{
    /// <summary>
    /// Warns of every mismatch. <paramref name="ifMissing"/> says what becomes of judged queries with no ranking.
    /// </summary>
    public static void Check(RunSet runs, Judgments judgments, Action<string> warn, string ifMissing = "Each counts as 0.")
    {
        string[] judged = [.. judgments.Grades.Keys.Order(ByteOrder.Instance)], ranked = runs.Queries();
        string[] missing = [.. judged.Where(query => !runs.Has(query))], unjudged = [.. ranked.Except(judged)];
        if (missing.Length == judged.Length)
        {
            throw new InvalidInputException(ranked.Length == 0
                ? "The runs are empty, so there is nothing to score. Give runs that have rankings."
                : $"The runs and the judgments share no query: the runs have \"{ranked[0]}\", and the judgments \"{judged[0]}\". "
                    + "Ids are compared as text, so spell them the same on both sides.");
        }

        if (missing.Length > 0)
        {
            warn($"{missing.Length:N0} of {Words.Queries(judged.Length)} with judgments had no ranking "
                + $"(such as \"{missing[0]}\"). {ifMissing}");
        }

        if (unjudged.Length > 0)
        {
            warn($"Left out {Words.Queries(unjudged.Length)} without judgments (such as \"{unjudged[0]}\").");
        }

        string[] shared = [.. judged.Except(missing)];
        var gaps = runs.Runs.Select(run => (run.Ranker, Count: shared.Count(query => !run.Rankings.ContainsKey(query))))
            .Where(gap => gap.Count > 0).Select(gap => $"{gap.Ranker} ({gap.Count:N0})").ToArray();
        if (gaps.Length > 0)
        {
            warn($"Some rankers are missing judged queries, and by themselves count as 0 on those: {string.Join(", ", gaps)}.");
        }

        foreach (Run run in runs.Runs.Where(run => run.Rankings.Count > 0))
        {
            CheckIds(run, judged, judgments, warn);
        }
    }

    private static void CheckIds(Run run, string[] judged, Judgments judgments, Action<string> warn)
    {
        string[] shared = [.. judged.Where(query => run.RankingOf(query).Count > 0)];
        if (shared.Length == 0)
        {
            warn($"{run.Ranker} shares no query with the judgments: it has \"{run.Rankings.Keys.Min(ByteOrder.Instance)}\", "
                + $"and they have \"{judged[0]}\".");
        }
        else if (!shared.Any(query => Ids(run.RankingOf(query)).Any(judgments.Grades[query].ContainsKey)))
        {
            warn($"No item of {run.Ranker} is judged: for query {shared[0]} it has \"{Ids(run.RankingOf(shared[0])).First()}\", "
                + $"and the judgments have \"{judgments.Grades[shared[0]].Keys.Min(ByteOrder.Instance)}\".");
        }
    }

    private static IEnumerable<string> Ids(RunRanking ranking) =>
        Enumerable.Range(0, ranking.Count).Select(i => ranking.IdAt(i).Text);
}
