using Microsoft.Extensions.VectorData;
using Preford.Search.Engines;
using Preford.Search.Templates;

namespace Preford.Search.FanOut;

/// <summary>A named source of hits for a <see cref="Metasearch"/>.</summary>
public abstract class Ranker
{
    internal const int DefaultDepth = 100;

    private Ranker(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Name = name;
    }

    /// <summary>The name by which a model knows it.</summary>
    public string Name { get; }

    /// <summary>One way of rewriting the query for an engine.</summary>
    /// <param name="name">The ranker's name.</param>
    /// <param name="engine">The index to search. Rankers that share one are sent to it together.</param>
    /// <param name="template">
    /// Words, "phrases", +required, title:, body:, stems:, url: with * wildcards, and {slots}; or one vector: or nearest:.
    /// </param>
    /// <param name="depth">The most hits to ask for, up to 10,000.</param>
    /// <exception cref="InvalidInputException">
    /// The template is wrong, and the message points at the character; or it needs vectors that the engine lacks.
    /// </exception>
    public static Ranker Template(string name, SearchEngine engine, string template, int depth = DefaultDepth)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(template);
        return new OnEngine(name, engine, QueryTemplate.Parse(template), Checked(depth));
    }

    /// <summary>A ranker from any function. Its first 10,000 hits are used. If it throws or is late, it abstains.</summary>
    public static Ranker From(string name, Func<SearchQuery, CancellationToken, Task<IEnumerable<SearchHit>>> search)
    {
        ArgumentNullException.ThrowIfNull(search);
        return new OnDelegate(name, search);
    }

    /// <summary>A vector store's collection. Whether its scores are similarities or distances is told by their order.</summary>
    /// <param name="name">The ranker's name.</param>
    /// <param name="collection">The collection.</param>
    /// <param name="id">A record's id, as the other rankers know it.</param>
    /// <param name="embed">
    /// Makes the query's vector. Without it, the text goes to the collection's own embedding generator.
    /// </param>
    /// <param name="depth">The most hits to ask for, up to 10,000.</param>
    public static Ranker Vector<TRecord>(
        string name,
        IVectorSearchable<TRecord> collection,
        Func<TRecord, string> id,
        Func<string, CancellationToken, Task<ReadOnlyMemory<float>>>? embed = null,
        int depth = DefaultDepth)
        where TRecord : class
    {
        ArgumentNullException.ThrowIfNull(collection);
        ArgumentNullException.ThrowIfNull(id);
        int most = Checked(depth);
        return From(name, async (query, cancellation) =>
        {
            var search = embed is null
                ? collection.SearchAsync(query.Text, most, cancellationToken: cancellation)
                : collection.SearchAsync(
                    await embed(query.Text, cancellation).ConfigureAwait(false), most, cancellationToken: cancellation);
            var results = await search.ToListAsync(cancellation).ConfigureAwait(false);

            // A store returns its best first, so scores that rise are distances.
            bool hasScores = results.TrueForAll(result => result.Score is not null);
            double sign = results is [var first, .., var last] && first.Score < last.Score ? -1 : 1;
            return results.Select(
                (result, place) => new SearchHit(id(result.Record), hasScores ? sign * result.Score!.Value : -place));
        });
    }

    private static int Checked(int depth) => depth is >= 1 and <= SearchLimits.Depth
        ? depth
        : throw new InvalidInputException(Invariant($"The depth is {depth}. Give a number from 1 to {SearchLimits.Depth:N0}."));

    internal sealed class OnEngine : Ranker
    {
        private readonly QueryTemplate _template;
        private readonly int _depth;

        public OnEngine(string name, SearchEngine engine, QueryTemplate template, int depth)
            : base(name)
        {
            (Engine, _template, _depth) = (engine, template, depth);
            if (template.NeedsVectors)
            {
                engine.PrepareVectors();
            }
        }

        public SearchEngine Engine { get; }

        /// <summary>Null if the template abstains.</summary>
        public EngineQuery? Rewrite(SearchQuery query) =>
            _template.Fill(query.Slots) is { } clauses ? new(clauses, _depth) : null;
    }

    internal sealed class OnDelegate(string name, Func<SearchQuery, CancellationToken, Task<IEnumerable<SearchHit>>> search)
        : Ranker(name)
    {
        /// <summary>Runs on the thread pool, so that code which blocks or throws at once cannot hold up the others.</summary>
        public Task<SearchHit[]> Start(SearchQuery query, CancellationToken cancellation) => Task.Run(
            async () => Valid([.. (await search(query, cancellation).ConfigureAwait(false)).Take(SearchLimits.Depth)]),
            cancellation);

        private static SearchHit[] Valid(SearchHit[] hits) => hits.All(hit => hit?.Id is not null && double.IsFinite(hit.Score))
            ? hits
            : throw new SearchException("A hit has no id, or a score that is not finite.");
    }
}
