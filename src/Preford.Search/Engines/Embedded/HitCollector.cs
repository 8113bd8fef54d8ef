using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Preford.Search.Engines.Embedded;

/// <summary>Keeps the best hits of one query, and stops it when it is cancelled.</summary>
internal sealed class HitCollector(int depth, CancellationToken cancellation) : ICollector
{
    // Ties go by id, so the order of indexing does not matter. The sort reads ids from doc values, and hands them back too.
    private static readonly Sort ByScoreThenId = new(SortField.FIELD_SCORE, new SortField(IndexSchema.Id, SortFieldType.STRING));

    private readonly TopFieldCollector _top = TopFieldCollector.Create(
        ByScoreThenId, depth, fillFields: true, trackDocScores: true, trackMaxScore: false, docsScoredInOrder: true);

    public bool AcceptsDocsOutOfOrder => false;

    public void SetScorer(Scorer scorer) => _top.SetScorer(scorer);

    public void SetNextReader(AtomicReaderContext context) => _top.SetNextReader(context);

    public void Collect(int doc)
    {
        cancellation.ThrowIfCancellationRequested();
        _top.Collect(doc);
    }

    public SearchHit[] Hits() => Array.ConvertAll(
        _top.GetTopDocs().ScoreDocs, hit => new SearchHit(((BytesRef)((FieldDoc)hit).Fields[1]).Utf8ToString(), hit.Score));
}
