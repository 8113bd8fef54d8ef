using Preford.Search.FanOut;
using Preford.Search.Templates;
using Preford.Search.Vectors;

namespace Preford.Search.Engines.Embedded;

/// <summary>
/// The queries of one search. A text is embedded once, and the ranker nearest to the top reuses the others' hits.
/// </summary>
internal sealed class QueryBatch(IndexSnapshot index, Func<Embedder> embedder, CancellationToken cancellation)
{
    private readonly Dictionary<string, Task<float[][]>> _embeddings = [];
    private readonly Dictionary<(Clause Clause, int Depth), Task<ScoredDocument[]>> _searches = [];

    public async Task<SearchHit[]> StartAsync(EngineQuery query)
    {
        ScoredDocument[] found =
            await (query.Clauses is [var only] ? Start(only, query.Depth) : Search(query)).ConfigureAwait(false);
        return await index.Run(() => Array.ConvertAll(found, index.HitOf), cancellation).ConfigureAwait(false);
    }

    private Task<ScoredDocument[]> Start(Clause clause, int depth) => _searches.GetValueOrDefault((clause, depth))
        ?? (_searches[(clause, depth)] = clause switch
        {
            Clause.Words { Field: Field.Vector } words => ScanAsync(words.Text, depth),
            Clause.Words { Field: Field.Nearest } words => NearestAsync(words, depth),
            _ => Search(new([clause], depth)),
        });

    private Task<ScoredDocument[]> Search(EngineQuery query) => index.Run(() => index.Search(query, cancellation), cancellation);

    private Task<float[][]> Embed(string text) => _embeddings.GetValueOrDefault(text)
        ?? (_embeddings[text] = Task.Run(() => embedder().EmbedAsync([text], cancellation), cancellation));

    private async Task<ScoredDocument[]> ScanAsync(string text, int depth)
    {
        float[] vector = (await Embed(text).ConfigureAwait(false))[0];
        return await index.Run(() => index.Scan!.Top(vector, depth, cancellation), cancellation).ConfigureAwait(false);
    }

    private async Task<ScoredDocument[]> NearestAsync(Clause.Words words, int depth)
    {
        // All is started before the first wait, since the dictionaries belong to the caller's thread.
        int pool = Math.Max(depth, Ranker.DefaultDepth);
        Task<float[][]> embedding = Embed(words.Text);
        ScoredDocument[][] lists = await Task
            .WhenAll(Start(words with { Field = Field.Stems }, pool), Start(words with { Field = Field.Vector }, pool))
            .ConfigureAwait(false);
        float[] vector = (await embedding.ConfigureAwait(false))[0];
        return await index.Run(() => index.Scan!.NearestToTop(vector, lists[0], lists[1], depth), cancellation)
            .ConfigureAwait(false);
    }
}
