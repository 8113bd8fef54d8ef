using Preford.Feedback;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Chooses what a judge grades: the items that any ranker puts first, and then the learned model's.</summary>
/// <remarks>
/// Each round learns from the grades so far, so the questions go where the model would be wrong. The top ten of RRF are graded
/// with the model's, since a study compares the two.
/// </remarks>
internal sealed class Grading(QuerySource source, IJudge judge, GradingOptions options, WorkContext context)
{
    private const double FirstShare = 0.4;
    private const int LearningRounds = 3, ReportedDepth = 10;

    private readonly TextCoverage _texts = new(judge, options);
    private readonly JudgeTag _tag = JudgeTag.Of(judge);

    public async Task<GradingResult> RunAsync()
    {
        GradedQuery[] queries = Cores.Map(ChooseQueries(), Open, context.Cancellation);
        _texts.CheckItems(
            queries.SelectMany(query => Model.Rrf().Top(query.Pool, options.PerQuery).Select(query.Pool.IdOf)), context);
        long expected = queries.Sum(query => (long)Math.Min(options.PerQuery, query.Unasked.Count));
        using var questioner = new Questioner(judge, options.PerQuery, expected, context);
        if (options.Audited is { } audited)
        {
            Func<string, Model> heldOut = HeldOutModels(audited);
            await RoundAsync(1, query => Alternating(query.Pool, heldOut(query.Id), int.MaxValue)).ConfigureAwait(false);
        }
        else
        {
            // Holes are filled first for every ranker alike, or a new one would be scored on fewer grades than the others.
            await (options.Existing is null
                ? RoundAsync(FirstShare, query => ByBestRank(query.Pool, int.MaxValue))
                : RoundAsync(1, query => ByBestRank(query.Pool, ReportedDepth))).ConfigureAwait(false);
            for (int left = LearningRounds; left > 0 && queries.Any(IsOpen); left--)
            {
                Model model = Learn(queries);
                await RoundAsync(1.0 / left, query => Alternating(query.Pool, model, ReportedDepth)).ConfigureAwait(false);
            }
        }

        return new(Gather(queries), questioner.Spent, queries.Length);

        bool IsOpen(GradedQuery query) => query.Unasked.Count > 0 && questioner.LeftFor(query.Id) > 0;

        Task RoundAsync(double share, Func<GradedQuery, IEnumerable<int>> order) => questioner.ForEachAsync(
            Array.FindAll(queries, IsOpen),
            query => AskAsync(questioner, query, order(query), (int)Math.Ceiling(share * questioner.LeftFor(query.Id))));
    }

    /// <summary>The items within a depth of some ranker, by their best rank, and then as RRF has them.</summary>
    internal static IEnumerable<int> ByBestRank(Pool pool, int depth)
    {
        int[] best = new int[pool.Count];
        Array.Fill(best, int.MaxValue);
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            ReadOnlySpan<int> items = pool.ColumnAt(index).Items;
            for (int place = 0; place < items.Length; place++)
            {
                best[items[place]] = Math.Min(best[items[place]], place + 1);
            }
        }

        return Model.Rrf().Top(pool, int.MaxValue).Where(item => best[item] <= depth).OrderBy(item => best[item]);
    }

    /// <summary>The model's items and RRF's in turn down to a depth, and then the rest of the model's.</summary>
    private static IEnumerable<int> Alternating(Pool pool, Model model, int depth)
    {
        int[] learned = model.Top(pool, int.MaxValue);
        return learned.Zip(Model.Rrf().Top(pool, depth), (one, other) => new[] { one, other })
            .SelectMany(pair => pair).Concat(learned).Distinct();
    }

    private string[] ChooseQueries()
    {
        if (options is { Existing: not null, Audited: not null })
        {
            throw new InvalidInputException("Judgments cannot be filled and audited at once. Give one of the two.");
        }

        IReadOnlyList<string> ids = source.Queries;
        if ((options.Existing ?? options.Audited) is { } given)
        {
            new JudgedQueries(source, given, skipUnjudged: false)
                .CheckCoverage(context.OnWarning, "Nothing is asked about those.");
            ids = [.. ids.Where(given.Grades.ContainsKey)];
        }

        string[] queries = ids.Count > 0
            ? _texts.Queries(ids, context)
            : throw new InvalidInputException("The runs are empty, so there is nothing to judge. Give runs that have rankings.");
        if (options.Sample is not int count)
        {
            return queries;
        }

        // The sample stays in its drawn order, so that the queries of a run that stops early are a random sample too.
        new SplitMix(options.Seed).Shuffle(queries.AsSpan());
        return [.. queries.Take(count)];
    }

    private GradedQuery Open(string query)
    {
        Pool pool = source.PoolOf(query);
        Dictionary<string, double> grades = options.Existing?.Grades[query].ToDictionary() ?? [];
        var unasked = Enumerable.Range(0, pool.Count)
            .Where(item => pool.IdOf(item) is var id && !grades.ContainsKey(id) && _texts.CanShow(id));
        return new(query, pool, grades, [.. unasked]);
    }

    private async Task AskAsync(Questioner questioner, GradedQuery query, IEnumerable<int> order, int count)
    {
        int[] items = [.. order.Where(query.Unasked.Contains).Take(count)];
        QuestionPart text = options.QueryOf(query.Id);
        Question[] questions = Array.ConvertAll(items, item => new Question(text, options.ItemOf(query.Pool.IdOf(item))));
        foreach ((int item, Answer? answer) in items.Zip(await questioner.AskAsync(questions).ConfigureAwait(false)))
        {
            query.Unasked.Remove(item);
            if (answer?.Grade is double grade)
            {
                query.Grades[query.Pool.IdOf(item)] = grade;
            }
        }
    }

    private Model Learn(GradedQuery[] queries)
    {
        Example[] examples = Cores.Map(
            queries,
            query => new Example(query.Pool, new GradedFeedback(new(query.Pool, query.Grades, skipsUnjudged: true))),
            context.Cancellation);
        return examples.Any(example => example.Feedback.Weight > 0)
            ? new AdditiveLearner().Learn(new(examples), context.Cancellation)
            : Model.Blend();
    }

    /// <summary>For each query, the model that a study with the default learner and folds would score it with.</summary>
    private Func<string, Model> HeldOutModels(Judgments audited)
    {
        Study study = source.Learn(audited, cancellation: context.Cancellation);
        var numbers = study.Queries.Index().ToDictionary(query => query.Item, query => query.Index);
        return query => study.Outcome.HeldOut!.ModelFor(numbers[query]);
    }

    private Judgments Gather(GradedQuery[] queries)
    {
        var grades = options.Existing?.Grades.ToDictionary() ?? [];
        var tags = options.Existing?.Tags.ToDictionary() ?? [];
        foreach (GradedQuery query in queries.Where(query => query.Grades.Count > 0))
        {
            foreach (string item in query.Grades.Keys.Except(grades.GetValueOrDefault(query.Id)?.Keys ?? []))
            {
                tags[(query.Id, item)] = _tag;
            }

            grades[query.Id] = query.Grades.AsReadOnly();
        }

        if (options.Existing is { } existing)
        {
            double before = existing.Grades.Values.Max(own => own.Values.Max()), now = grades.Values.Max(own => own.Values.Max());
            if (now > before)
            {
                context.Warn(Invariant($"{judge.Name} gave grades up to {now}, and the existing ones reach only {before}. ")
                    + "Have it grade on their scale, or the items that it graded will look better than the others.");
            }
        }

        return new(grades.AsReadOnly()) { Tags = tags };
    }

    private sealed record GradedQuery(string Id, Pool Pool, Dictionary<string, double> Grades, HashSet<int> Unasked);
}

/// <summary>A judge's grades, and what they cost.</summary>
public sealed class GradingResult
{
    private readonly Judgments _judgments;

    internal GradingResult(Judgments judgments, Spending spent, int queries) =>
        (_judgments, Spent, Queries) = (judgments, spent, queries);

    /// <summary>The grades, with any that were to be filled. A missing answer has none.</summary>
    /// <exception cref="InvalidInputException">Every answer is missing.</exception>
    public Judgments Judgments => _judgments.Grades.Count > 0
        ? _judgments
        : throw new InvalidInputException("There are no judgments, since every answer was skipped or unreadable.");

    /// <summary>The questions and tokens that were spent.</summary>
    public Spending Spent { get; }

    internal int Queries { get; }
}
