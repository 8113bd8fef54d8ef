using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;

namespace Preford.Reproduction.Manuals;

/// <summary>What a manual's templates returned for its queries.</summary>
/// <param name="Manual">The manual.</param>
/// <param name="Pages">How many pages were indexed.</param>
/// <param name="Asked">How many queries were asked.</param>
/// <param name="Queries">Those that some template answered in its top 30.</param>
internal sealed record SearchedManual(Manual Manual, int Pages, int Asked, IReadOnlyList<AnsweredQuery> Queries)
{
    /// <summary>Indexes the pages in a temporary folder, and asks every query.</summary>
    /// <exception cref="InvalidInputException">The answers are on fewer than two pages.</exception>
    public static SearchedManual Of(Manual manual, Document[] pages, Action<double> progress, CancellationToken cancellation)
    {
        KnownItemQuery[] queries = manual.QueriesOf(pages);
        Answers[] answers = queries.Length == 0 ? [] : AskAll(manual, pages, queries, progress, cancellation);
        AnsweredQuery[] answered =
        [
            .. queries.Index()
                .Where(query => answers[query.Index].Hits.Any(list => list.Hits.Any(hit => hit.Id == query.Item.Answer)))
                .Select(query => new AnsweredQuery(Invariant($"q{query.Index + 1}"), query.Item, answers[query.Index].Hits)),
        ];
        return answered.DistinctBy(query => query.Query.Answer).Count() >= 2
            ? new(manual, pages.Length, queries.Length, answered)
            : throw new InvalidInputException(
                $"{manual.Folder}: fewer than two pages answer a query. Name the folder of the whole {manual.Name} manual.");
    }

    private static Answers[] AskAll(
        Manual manual, Document[] pages, KnownItemQuery[] queries, Action<double> progress, CancellationToken cancellation)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("preford-");
        try
        {
            string index = Path.Combine(scratch.FullName, "index");
            LuceneEngine.Build(index, pages, cancellation);
            using var engine = LuceneEngine.Open(index);
            var rankers = manual.Templates.Select(one => Ranker.Template(one.Name, engine, one.Text, AnswerRanks.Depth));

            // A ranker that was late on a busy machine would change the results.
            var search = new Metasearch(rankers) { Deadline = Timeout.InfiniteTimeSpan };
            var answers = new Answers[queries.Length];
            for (int i = 0; i < answers.Length; i++)
            {
                answers[i] = Complete(search.AskAsync(queries[i].ToSearch(), cancellation).GetAwaiter().GetResult());
                progress((i + 1.0) / answers.Length);
            }

            return answers;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Answers Complete(Answers answers) => answers.Failures is [var failure, ..]
        ? throw new SearchException($"{failure.Ranker} failed: {failure.Cause.Message}", failure.Cause)
        : answers;
}
