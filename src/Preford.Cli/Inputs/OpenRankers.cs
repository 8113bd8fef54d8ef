using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Search.Files;

namespace Preford.Cli.Inputs;

/// <summary>The rankers of a rankers file, or the general ones, with their engines open.</summary>
internal sealed class OpenRankers : IDisposable
{
    private readonly IReadOnlyList<RankerLine> _lines;
    private readonly OrderedDictionary<string, SearchEngine> _engines = [];

    /// <summary>Opens each engine once. <paramref name="open"/> gets null for the index that the command was given.</summary>
    /// <exception cref="SearchException">No engine can be reached.</exception>
    public OpenRankers(string? path, Func<string?, SearchEngine> open, double? deadline, Job job)
    {
        _lines = path is null ? RankerFile.General : job.Read("Reading rankers", context => RankerFile.Read(path, context));
        try
        {
            Ranker[] rankers =
                [.. _lines.Select(line => new Ranker.OnEngine(line.Name, EngineOf(line), line.Template, line.Depth))];
            if (_engines.Values.All(engine => engine is UnavailableEngine))
            {
                throw ((UnavailableEngine)_engines.GetAt(0).Value).Failure;
            }

            Metasearch = deadline is double seconds ? new(rankers) { Deadline = TimeSpan.FromSeconds(seconds) } : new(rankers);
        }
        catch
        {
            Dispose();
            throw;
        }

        SearchEngine EngineOf(RankerLine line) =>
            _engines.GetValueOrDefault(line.Engine ?? "") ?? (_engines[line.Engine ?? ""] = TryOpen(open, line.Engine));
    }

    public Metasearch Metasearch { get; }

    /// <summary>Refuses queries on which every template would abstain, and names the slots that nothing fills.</summary>
    /// <param name="queries">All that will be asked.</param>
    /// <param name="remedy">How to fill the slot of a given name.</param>
    /// <param name="job">Takes the warning.</param>
    public void CheckSlots(IReadOnlyList<SearchQuery> queries, Func<string, string> remedy, Job job)
    {
        string[] needed = [.. _lines.SelectMany(line => line.Template.Slots).Distinct()];
        string[] missing = [.. needed.Where(slot => !queries.Any(query => query.Slots.ContainsKey(slot)))];
        string advice = missing.Length > 0
            ? $"Nothing fills {{{string.Join("}, {", missing)}}}; {remedy(missing[0])}."
            : "Give a query with a letter or a digit in it.";
        if (queries.All(query => _lines.All(line => line.Template.Fill(query.Slots) is null)))
        {
            throw new InvalidInputException($"There is nothing to search for. {advice}");
        }

        if (missing.Length > 0)
        {
            job.Warn($"Some templates abstain. {advice}");
        }
    }

    /// <summary>
    /// Each id's document, from the first engine that has it. An engine that fails costs only titles and snippets.
    /// </summary>
    public Document?[] Fetch(string[] ids, Job job)
    {
        var documents = new Document?[ids.Length];
        foreach (SearchEngine engine in _engines.Values.TakeWhile(_ => documents.Contains(null)))
        {
            try
            {
                var found = engine.FetchAsync(ids, job.Cancellation).WaitAsync(Metasearch.Deadline).GetAwaiter().GetResult();
                documents = [.. documents.Zip(found, (earlier, later) => earlier ?? later)];
            }
            catch (Exception failure) when (failure is SearchException or TimeoutException)
            {
                job.Warn($"Some titles and snippets may be missing. {failure.Message}");
            }
        }

        return documents;
    }

    public void Dispose()
    {
        foreach (SearchEngine engine in _engines.Values)
        {
            engine.Dispose();
        }
    }

    // A cluster that is down costs only its own rankers. A wrong path, name or field is bad input, and ends the command.
    private static SearchEngine TryOpen(Func<string?, SearchEngine> open, string? engine)
    {
        try
        {
            return open(engine);
        }
        catch (SearchException failure)
        {
            return new UnavailableEngine(failure);
        }
    }
}
