using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.Files;
using Preford.Search.Snippets;
using Preford.Search.Text;

namespace Preford.Search.FanOut;

/// <summary>
/// The lines of a rankers file, or the default rankers, with their engines open. It is safe to share between threads.
/// </summary>
internal sealed class RankerSet : IDisposable
{
    private readonly OrderedDictionary<string, SearchEngine> _engines = [];

    /// <param name="lines">Null for the default rankers of the index.</param>
    /// <param name="open">Opens each engine once. It gets null for a line that names no index of its own.</param>
    /// <param name="deadline">In seconds.</param>
    /// <exception cref="SearchException">No engine can be reached.</exception>
    public RankerSet(IReadOnlyList<RankerLine>? lines, Func<string?, SearchEngine> open, double? deadline = null)
    {
        try
        {
            Lines = lines ?? DefaultRankers.LinesOf(EngineOf(null));
            StartingModel = lines is null ? DefaultRankers.ModelOf(EngineOf(null)) : null;
            Ranker[] rankers =
                [.. Lines.Select(line => new Ranker.OnEngine(line.Name, EngineOf(line.Engine), line.Template, line.Depth))];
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

        SearchEngine EngineOf(string? name) =>
            _engines.GetValueOrDefault(name ?? "") ?? (_engines[name ?? ""] = TryOpen(open, name));
    }

    public IReadOnlyList<RankerLine> Lines { get; }

    public Metasearch Metasearch { get; }

    /// <summary>The weights of the default rankers, or null for others.</summary>
    public Model? StartingModel { get; }

    /// <summary>Whether every template would abstain.</summary>
    public bool Abstains(SearchQuery query) => Lines.All(line => line.Template.Fill(query.Slots) is null);

    /// <summary>Each id's title and snippet. If an engine fails, some may be missing, and there is a warning.</summary>
    public async Task<Caption[]> CaptionsAsync(
        string[] ids, SearchQuery query, Answers answers, Action<string> warn, CancellationToken cancellation)
    {
        Document?[] documents = await FetchAsync(ids, Report, cancellation).ConfigureAwait(false);
        Language? language = _engines.Values.Select(engine => engine.Language).FirstOrDefault(own => own is not null);
        return [.. ids.Zip(documents, CaptionOf)];

        void Report(Exception failure) => warn($"Some titles and snippets may be missing. {failure.Message}");

        Caption CaptionOf(string id, Document? found)
        {
            string snippet = found is null ? "" : Snippet.Of(found.Body, query.Text, language, answers.BestPassageOf(id));
            string title = found is null ? id : Caption.TitleOf(found);
            return new(title, found?.Url, snippet, Snippet.MatchesIn(snippet, query.Text, language));
        }
    }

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
