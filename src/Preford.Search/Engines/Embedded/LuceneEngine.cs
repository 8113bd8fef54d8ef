using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace Preford.Search.Engines.Embedded;

/// <summary>An index in a folder, searched in this process by Lucene.NET and scored by BM25.</summary>
/// <example>
/// <code>
/// LuceneEngine.Build("index", DocumentFolder.Read("docs", Console.Error.WriteLine));
/// using var engine = LuceneEngine.Open("index");
/// </code>
/// </example>
public sealed class LuceneEngine : SearchEngine
{
    private readonly string _path;
    private readonly FSDirectory _files;
    private readonly DirectoryReader _reader;
    private readonly IndexSearcher _searcher;
    private readonly WordAnalyzer _analyzer = new();
    private readonly QueryTranslator _translator;

    private LuceneEngine(string path, FSDirectory files, DirectoryReader reader)
    {
        (_path, _files, _reader) = (path, files, reader);
        _searcher = new(reader) { Similarity = new BM25Similarity() };
        _translator = new(_analyzer);
    }

    /// <summary>Makes or replaces the index in a folder, and returns the number of documents.</summary>
    /// <remarks>It is all or nothing: until it has succeeded, the old index stays whole and can be searched.</remarks>
    /// <exception cref="InvalidInputException">
    /// There are no documents, or two of one id; the folder holds something else; or another run is writing it.
    /// </exception>
    public static int Build(string path, IEnumerable<Document> documents, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(documents);
        return LuceneIndexer.Build(path, documents, cancellation);
    }

    /// <summary>Opens an index as it is now. To see a later <see cref="Build"/>, open it again.</summary>
    /// <exception cref="InvalidInputException">The index is missing, damaged, or of another format.</exception>
    public static LuceneEngine Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        IndexFolder.ThrowIfNotAnIndex(path);
        var files = FSDirectory.Open(path);
        try
        {
            return new(path, files, IndexFolder.Read(path, files));
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public override Task<IReadOnlyList<Document?>> FetchAsync(IReadOnlyList<string> ids, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ids);
        return Run<IReadOnlyList<Document?>>(() => [.. ids.Select(id => Fetch(id, cancellation))], cancellation);
    }

    internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation) =>
        [.. queries.Select(query => Run(() => Search(query, cancellation), cancellation))];

    private protected override void Close()
    {
        _reader.Dispose();
        _analyzer.Dispose();
        _files.Dispose();
    }

    private SearchHit[] Search(EngineQuery query, CancellationToken cancellation)
    {
        var collector = new HitCollector(Math.Min(query.Depth, _reader.MaxDoc), cancellation);
        _searcher.Search(_translator.Translate(query.Clauses), collector);
        return collector.Hits();
    }

    private Document? Fetch(string id, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return _searcher.Search(new TermQuery(new(LuceneSchema.Id, id)), 1).ScoreDocs is [var hit]
            ? LuceneSchema.DocumentOf(id, _searcher.Doc(hit.Doc))
            : null;
    }

    // A late query may outlive the engine. Its reference keeps the files mapped until it ends.
    private Task<T> Run<T>(Func<T> read, CancellationToken cancellation) => Task.Run(
        () =>
        {
            ObjectDisposedException.ThrowIf(!_reader.TryIncRef(), this);
            try
            {
                return read();
            }
            catch (Exception failure)
                when (failure is not (SearchException or OperationCanceledException or ObjectDisposedException))
            {
                var fault = new InvalidInputException(
                    $"{_path}: the index cannot be read, and may be damaged.", new Remedy.RebuildIndex(), failure);
                throw new SearchException(fault.Message, fault);
            }
            finally
            {
                _reader.DecRef();
            }
        },
        cancellation);
}

/// <summary>Keeps the best hits of one query, and stops it when it is cancelled.</summary>
internal sealed class HitCollector(int depth, CancellationToken cancellation) : ICollector
{
    // Ties go by id, so the order of indexing does not matter. The sort reads ids from doc values, and hands them back too.
    private static readonly Sort ByScoreThenId = new(SortField.FIELD_SCORE, new SortField(LuceneSchema.Id, SortFieldType.STRING));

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
