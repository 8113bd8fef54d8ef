using Preford.Search.Engines;

namespace Preford.Search.FanOut;

/// <summary>Puts one query to several rankers at once, under a deadline. It is safe to share between threads.</summary>
/// <example>
/// <code>
/// Answers answers = await metasearch.AskAsync(new("connection pooling"));
/// var hits = model.Rank(answers.Rankings, top: 10);
/// </code>
/// </example>
public sealed class Metasearch
{
    private readonly Ranker[] _rankers;

    /// <summary>Takes 1 to 512 rankers, each with a name of its own.</summary>
    /// <exception cref="InvalidInputException">There are none, too many, or two of one name.</exception>
    public Metasearch(IEnumerable<Ranker> rankers)
    {
        _rankers = [.. rankers];
        if (_rankers.Length is 0 or > Limits.Rankers)
        {
            throw new InvalidInputException(Invariant($"There are {_rankers.Length} rankers. Give 1 to {Limits.Rankers}."));
        }

        if (_rankers.CountBy(ranker => ranker.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"Two rankers are named \"{repeated}\". Give each a name of its own.");
        }
    }

    /// <summary>How long the rankers have to answer. The default is 10 seconds.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The clock that measures the deadline.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    internal IReadOnlyList<Ranker> Rankers => _rankers;

    /// <summary>Asks every ranker. One that fails or is late abstains, and is named in the answers.</summary>
    /// <exception cref="SearchException">Every ranker that was asked failed or was late.</exception>
    public async Task<Answers> AskAsync(SearchQuery query, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        using var timer = new CancellationTokenSource(Deadline, Clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timer.Token);
        Task<SearchHit[]>?[] tasks = Start(query, stop.Token);

        // This waits no longer than the deadline, even for a ranker that ignores its token.
        Task all = Task.WhenAll(tasks.OfType<Task>());
        await all.WaitAsync(stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();

        List<(string, SearchHit[])> hits = [];
        List<RankerFailure> failures = [];
        foreach ((Ranker ranker, Task<SearchHit[]>? task) in _rankers.Zip(tasks))
        {
            bool answered = task is { IsCompletedSuccessfully: true };
            hits.Add((ranker.Name, answered ? task!.Result : []));
            if (task is not null && !answered)
            {
                failures.Add(new(ranker.Name, CauseOf(task, timer.IsCancellationRequested)));
            }
        }

        return failures.Count == 0 || failures.Count < tasks.Count(task => task is not null)
            ? new(hits, failures)
            : throw new SearchException(
                $"No ranker answered. {failures[0].Ranker}: {failures[0].Cause.Message}", failures[0].Cause);
    }

    /// <summary>An engine that throws at once fails its own rankers, and no others.</summary>
    private static Task<SearchHit[]>[] StartOn(SearchEngine engine, EngineQuery[] queries, CancellationToken cancellation)
    {
        try
        {
            return engine.Start(queries, cancellation);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return Array.ConvertAll(queries, _ => Task.FromException<SearchHit[]>(failure));
        }
    }

    /// <summary>A task for each ranker, or null for a template that abstains.</summary>
    private Task<SearchHit[]>?[] Start(SearchQuery query, CancellationToken cancellation)
    {
        var tasks = new Task<SearchHit[]>?[_rankers.Length];
        List<(SearchEngine Engine, int Index, EngineQuery Query)> rewritten = [];
        foreach ((int index, Ranker ranker) in _rankers.Index())
        {
            if (ranker is Ranker.OnDelegate custom)
            {
                tasks[index] = custom.Start(query, cancellation);
            }
            else if (ranker is Ranker.OnEngine template && template.Rewrite(query) is { } engineQuery)
            {
                rewritten.Add((template.Engine, index, engineQuery));
            }
        }

        foreach (var batch in rewritten.GroupBy(one => one.Engine))
        {
            foreach (var (one, task) in batch.Zip(StartOn(batch.Key, [.. batch.Select(one => one.Query)], cancellation)))
            {
                tasks[one.Index] = task;
            }
        }

        return tasks;
    }

    private Exception CauseOf(Task task, bool isLate) => task.Exception?.InnerException
        ?? (isLate
            ? new TimeoutException(Invariant($"It did not answer within {Deadline.TotalSeconds} s."))
            : new OperationCanceledException("It was cancelled."));
}
