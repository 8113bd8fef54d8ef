using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Preford.Studies;

/// <summary>Puts questions to a judge, several at once, and never more than the budget for any query.</summary>
/// <remarks>
/// What is asked depends on the answers alone, never on when they come. So a run that starts again asks the same questions, and
/// finds them in its journal.
/// </remarks>
/// <param name="judge">Who is asked.</param>
/// <param name="budget">The most questions for a query, with those that are asked once more.</param>
/// <param name="expected">The most questions in all, for the progress.</param>
/// <param name="context">Takes the progress, and stops the work.</param>
internal sealed class Questioner(IJudge judge, int budget, long expected, WorkContext context) : IDisposable
{
    // A judge whose first answers all fail, and not just on one odd query, is set up wrongly and would use up the budget.
    private const int HopelessAnswers = 20, HopelessQueries = 3;

    private readonly SemaphoreSlim _slots = new(Math.Max(1, judge.Concurrency));
    private readonly ConcurrentDictionary<string, int> _used = [];
    private readonly Lock _counting = new();
    private long _done, _unreadable, _expected = expected;
    private int _queries;
    private ExceptionDispatchInfo? _failure;

    public Spending Spent { get; } = new();

    public int LeftFor(string query) => budget - _used.GetValueOrDefault(query);

    /// <summary>Takes questions that will not be asked out of the progress.</summary>
    public void Forgo(long questions) => Interlocked.Add(ref _expected, -questions);

    /// <summary>Does the work of each query. After a failure, the questions that are out still get their answers.</summary>
    public async Task ForEachAsync<T>(IReadOnlyList<T> queries, Func<T, Task> work)
    {
        _queries = queries.Count;
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Max(1, judge.Concurrency),
            CancellationToken = context.Cancellation,
        };
        await Parallel.ForEachAsync(queries, options, async (query, _) => await work(query).ConfigureAwait(false))
            .ConfigureAwait(false);
    }

    /// <summary>Asks questions about one query, in order, until its budget ends. A missing answer is null.</summary>
    public async Task<List<Answer?>> AskAsync(IReadOnlyList<Question> questions)
    {
        List<Answer?> answers = [];
        while (answers.Count < questions.Count && LeftFor(questions[0].Query.Id) is > 0 and int left)
        {
            // Only so many go out together that each could be asked once more.
            var wave = questions.Skip(answers.Count).Take(Math.Max(1, left / 2));
            answers.AddRange(await Task.WhenAll(wave.Select(one => AskAsync(one, mayRepeat: left > 1))).ConfigureAwait(false));
        }

        return answers;
    }

    public void Dispose() => _slots.Dispose();

    private async Task<Answer?> AskAsync(Question question, bool mayRepeat)
    {
        await _slots.WaitAsync(context.Cancellation).ConfigureAwait(false);
        try
        {
            Answer answer = await PutAsync(question, isRepeat: false).ConfigureAwait(false);
            if (mayRepeat && !answer.IsSkipped && !answer.Settles(question))
            {
                answer = await PutAsync(question, isRepeat: true).ConfigureAwait(false);
            }

            if (answer.Settles(question))
            {
                return answer;
            }

            lock (_counting)
            {
                Spent.Missing += answer.IsPostponed ? 0 : 1;
            }

            return null;
        }
        catch (Exception failure)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
            throw;
        }
        finally
        {
            _slots.Release();
        }
    }

    private async Task<Answer> PutAsync(Question question, bool isRepeat)
    {
        _failure?.Throw();
        _used.AddOrUpdate(question.Query.Id, 1, (_, used) => used + 1);
        var numbered =
            new Question(question.Query, question.Item, question.Rival) { IsRepeat = isRepeat, Progress = (_done, _expected) };
        Answer answer = await judge.AskAsync(numbered, context.Cancellation).ConfigureAwait(false);
        lock (_counting)
        {
            Spent.Add(question, answer);
            context.Progress(Math.Min(1, (double)++_done / _expected));
            _unreadable += answer.IsSkipped || answer.Settles(question) ? 0 : 1;
            return _unreadable == _done && Spent.Asked >= HopelessAnswers && _used.Count >= Math.Min(HopelessQueries, _queries)
                ? throw new InvalidInputException(
                    Invariant($"None of the first {_done} answers of {judge.Name} could be read, so the asking stopped. ")
                    + (question.Rival is null ? "It must give a grade." : "It must give left, right or tie."))
                : answer;
        }
    }
}

/// <summary>What asking a judge cost.</summary>
public sealed class Spending
{
    private readonly HashSet<string> _queries = [];

    internal Spending()
    {
    }

    /// <summary>The questions that the judge was asked. One that was asked once more counts twice.</summary>
    public long Asked { get; private set; }

    /// <summary>The answers that came from the journal of an earlier run.</summary>
    public long Reused { get; private set; }

    /// <summary>The questions that were skipped, or whose answer could not be read.</summary>
    public long Missing { get; internal set; }

    /// <summary>The tokens that a model read, as it reported them.</summary>
    public long InputTokens { get; private set; }

    /// <summary>The tokens that a model wrote, as it reported them.</summary>
    public long OutputTokens { get; private set; }

    /// <summary>How many queries the questions that were asked are about.</summary>
    internal int Queries => _queries.Count;

    internal void Add(Question question, Answer answer)
    {
        if (answer.IsReused)
        {
            Reused++;
        }
        else if (!answer.IsPostponed)
        {
            Asked++;
            InputTokens += answer.InputTokens;
            OutputTokens += answer.OutputTokens;
            _queries.Add(question.Query.Id);
        }
    }
}
