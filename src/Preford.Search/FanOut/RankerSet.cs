using Preford.Search.Engines;
using Preford.Search.Files;

namespace Preford.Search.FanOut;

/// <summary>The lines of a rankers file, with their engines open. It is safe to share between threads.</summary>
internal sealed class RankerSet : IDisposable
{
    private readonly OrderedDictionary<string, SearchEngine> _engines = [];

    /// <summary>Opens each engine once. <paramref name="open"/> gets null for a line that names no index of its own.</summary>
    /// <exception cref="SearchException">No engine can be reached.</exception>
    public RankerSet(IReadOnlyList<RankerLine> lines, Func<string?, SearchEngine> open, double? deadline = null)
    {
        Lines = lines;
        try
        {
            Ranker[] rankers =
                [.. lines.Select(line => new Ranker.OnEngine(line.Name, EngineOf(line), line.Template, line.Depth))];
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

    public IReadOnlyList<RankerLine> Lines { get; }

    public Metasearch Metasearch { get; }

    /// <summary>The warning for a failure of <see cref="FetchAsync"/>.</summary>
    public static string CaptionWarning(Exception failure) => $"Some titles and snippets may be missing. {failure.Message}";

    /// <summary>Whether every template would abstain.</summary>
    public bool Abstains(SearchQuery query) => Lines.All(line => line.Template.Fill(query.Slots) is null);

    /// <summary>Each id's document, from the first engine that has it. An engine that fails is reported and skipped.</summary>
    public async Task<Document?[]> FetchAsync(string[] ids, Action<Exception> report, CancellationToken cancellation)
    {
        var documents = new Document?[ids.Length];
        foreach (SearchEngine engine in _engines.Values.TakeWhile(_ => documents.Contains(null)))
        {
            try
            {
                var found = await engine.FetchAsync(ids, cancellation).WaitAsync(Metasearch.Deadline, cancellation)
                    .ConfigureAwait(false);
                documents = [.. documents.Zip(found, (earlier, later) => earlier ?? later)];
            }
            catch (Exception failure) when (failure is SearchException or TimeoutException)
            {
                report(failure);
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

    // If a cluster is down, only its rankers abstain. A wrong path, name or field is bad input, and ends the command.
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
