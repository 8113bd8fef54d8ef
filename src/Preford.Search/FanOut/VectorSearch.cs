using Microsoft.Extensions.VectorData;
using Preford.Search.Engines;

namespace Preford.Search.FanOut;

/// <summary>Searches a vector store's collection for a query's text.</summary>
internal sealed class VectorSearch<TRecord>(
    IVectorSearchable<TRecord> collection,
    Func<TRecord, string> id,
    Func<string, CancellationToken, Task<ReadOnlyMemory<float>>>? embed,
    int depth)
    where TRecord : class
{
    public async Task<IEnumerable<SearchHit>> RunAsync(SearchQuery query, CancellationToken cancellation)
    {
        var search = embed is null
            ? collection.SearchAsync(query.Text, depth, cancellationToken: cancellation)
            : collection.SearchAsync(
                await embed(query.Text, cancellation).ConfigureAwait(false), depth, cancellationToken: cancellation);
        var results = await search.ToListAsync(cancellation).ConfigureAwait(false);

        // A store returns its best first, so scores that rise are distances.
        bool hasScores = results.TrueForAll(result => result.Score is not null);
        double sign = results is [var first, .., var last] && first.Score < last.Score ? -1 : 1;
        return results.Select(
            (result, place) => new SearchHit(id(result.Record), hasScores ? sign * result.Score!.Value : -place));
    }
}
