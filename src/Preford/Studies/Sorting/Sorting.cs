using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Finds the top of each list by asking about the pairs that teach most, until it is sure or the budget ends.</summary>
internal static class Sorting
{
    private const int PairsAtOnce = 10, FinalRefits = 2;

    // A refit costs as much as all the answers so far, so there is one each time that their number has grown by this factor.
    private const double RefitGrowth = 1.15;

    public static async Task<SortResult> RunAsync(QuerySource run, IJudge judge, SortOptions options, WorkContext context)
    {
        var lists = new Dictionary<string, string[]>();
        var audit = new RunAudit(run);
        foreach (string query in run.Queries)
        {
            Pool pool = run.PoolOf(query, audit);
            lists[query] = Array.ConvertAll(pool.ColumnAt(0).Items.ToArray(), pool.IdOf);
        }

        audit.ReportRepeats(context.OnWarning);
        var texts = new TextCoverage(judge, options);
        HashSet<string> askable = lists.Count > 0
            ? [.. texts.Queries(run.Queries, context)]
            : throw new InvalidInputException("The run is empty, so there is nothing to sort. Give a run that has rankings.");
        texts.CheckItems(askable.SelectMany(query => lists[query].Take(Limits.SortedItems)), context);
        if (lists.Values.Any(list => list.Length > Limits.SortedItems))
        {
            context.Warn(
                Invariant($"Only the first {Limits.SortedItems:N0} items of a list are sorted. The rest follow as given."));
        }

        using var questioner = new Questioner(judge, options.Budget, run.Queries.Sum(MostQuestions), context);
        var sorted = new SortedQuery[lists.Count];
        await questioner.ForEachAsync(run.Queries.Index().ToArray(), async query =>
        {
            bool CanShow(string item) => askable.Contains(query.Item) && texts.CanShow(item);
            sorted[query.Index] =
                await SortAsync(query.Item, lists[query.Item], CanShow, questioner, options).ConfigureAwait(false);
            questioner.Forgo(MostQuestions(query.Item) - sorted[query.Index].Questions);
        }).ConfigureAwait(false);
        return new(sorted, questioner.Spent);

        long MostQuestions(string query) => Math.Min(options.Budget, (long)lists[query].Length * (lists[query].Length - 1) / 2);
    }

    private static async Task<SortedQuery> SortAsync(
        string id, string[] items, Func<string, bool> canShow, Questioner questioner, SortOptions options)
    {
        var belief = new WorthBelief(Math.Min(items.Length, Limits.SortedItems));
        bool[] isShown = [.. items.Take(belief.Count).Select(canShow)], isAsked = new bool[belief.Count * belief.Count];
        var sides = new SplitMix(options.Seed, (long)StableHash.Of(id));
        QuestionPart[] shown = [.. items.Take(belief.Count).Select(options.ItemOf)];
        QuestionPart query = options.QueryOf(id);
        List<(string Left, string Right, Winner Winner)> answers = [];
        (double confidence, int fitted) = (0, 0);
        while (confidence < options.Confidence && NextPairs() is [_, ..] pairs)
        {
            Question[] questions =
                [.. pairs.Select(pair => new Question(query, shown[pair.Left], shown[pair.Right]))];
            List<Answer?> replies = await questioner.AskAsync(questions).ConfigureAwait(false);
            foreach (((int left, int right), Answer? answer) in pairs.Zip(replies))
            {
                isAsked[left * belief.Count + right] = isAsked[right * belief.Count + left] = true;
                if (answer?.Winner is { } winner)
                {
                    belief.Observe(left, right, winner);
                    answers.Add((items[left], items[right], winner));
                }
            }

            if (belief.Answers > RefitGrowth * fitted)
            {
                belief.Refit();
                (confidence, fitted) = (new TopConfidence(belief).Of(options.Top), belief.Answers);
            }
        }

        if (confidence < options.Confidence || fitted == 0)
        {
            for (int refit = 0; refit < FinalRefits; refit++)
            {
                belief.Refit();
            }

            confidence = new TopConfidence(belief).Of(options.Top);
        }

        string[] order = [.. belief.Order().Select(item => items[item]), .. items.Skip(belief.Count)];
        return new(id, order, confidence, options.Budget - questioner.LeftFor(id), answers);

        (int Left, int Right)[] NextPairs() => Math.Min(PairsAtOnce, questioner.LeftFor(id)) is > 0 and int count
            ?
            [
                .. PairChoice.Of(belief, options.Top, count, (a, b) => isShown[a] && isShown[b] && !isAsked[a * belief.Count + b])
                    .Select(pair => sides.Next(2) == 0 ? pair : (pair.Other, pair.One)),
            ]
            : [];
    }
}
