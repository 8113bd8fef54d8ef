using Lucene.Net.Codecs;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Preford.Formats.Files;
using Preford.Search.Templates;
using Preford.Search.Vectors;

namespace Preford.Search.Engines.Embedded;

/// <summary>One commit of an index, with its vectors, open for reading by any number of threads.</summary>
internal sealed class IndexSnapshot : IDisposable
{
    private readonly FSDirectory _files;
    private readonly DirectoryReader _reader;
    private readonly IndexSearcher _searcher;
    private readonly QueryTranslator _translator;
    private readonly VectorFile? _vectors;

    private IndexSnapshot(string path, FSDirectory files, DirectoryReader reader)
    {
        (Path, Info, _files, _reader) = (path, CommitInfo.Read(path, reader.IndexCommit.UserData), files, reader);
        CheckEndings(reader.IndexCommit);
        (_searcher, _translator) = (new(reader) { Similarity = new Bm25() }, new(Info.Language));
        if (Info.Vectors is var (file, passages, model))
        {
            _vectors = VectorFile.Open(System.IO.Path.Join(path, file), model);
            if (_vectors?.Count != passages)
            {
                _vectors?.Dispose();
                throw new InvalidDataException($"{file} does not hold the index's vectors.");
            }

            Scan = new(_vectors, IdOf);
        }
    }

    public string Path { get; }

    public CommitInfo Info { get; }

    public VectorScan? Scan { get; }

    /// <summary>0 if it has no vector.</summary>
    public int Dimensions => _vectors is { Count: > 0 } ? _vectors.Header.Dimensions : 0;

    /// <summary>Opens the last commit.</summary>
    public static IndexSnapshot Open(string path)
    {
        IndexFolder.ThrowIfNotAnIndex(path);
        var files = FSDirectory.Open(path);
        DirectoryReader? reader = null;
        try
        {
            reader = DirectoryReader.Open(files);
            return new(path, files, reader);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A writer may have committed, and deleted this commit's files, since it was read.
            bool isReplaced = failure is FileNotFoundException && reader?.IsCurrent() == false;
            reader?.Dispose();
            files.Dispose();
            return isReplaced ? Open(path) : throw failure switch
            {
                InvalidInputException fault => fault,
                UnauthorizedAccessException => FileFault.Reading(path, failure),
                IndexNotFoundException => new($"{path}: the index was never finished.", new Remedy.RebuildIndex(), failure),
                _ => IndexFolder.Damaged(path, failure),
            };
        }
    }

    /// <summary>
    /// Reads on the thread pool. A late query may outlive the engine, and keeps the files mapped until it ends.
    /// </summary>
    public Task<T> Run<T>(Func<T> read, CancellationToken cancellation) => Task.Run(
        () =>
        {
            ObjectDisposedException.ThrowIf(!_reader.TryIncRef(), typeof(LuceneEngine));
            try
            {
                return read();
            }
            catch (Exception failure)
                when (failure is not (SearchException or OperationCanceledException or ObjectDisposedException))
            {
                var fault = new InvalidInputException(
                    $"{Path}: the index cannot be read, and may be damaged.", new Remedy.RebuildIndex(), failure);
                throw new SearchException(fault.Message, fault);
            }
            finally
            {
                _reader.DecRef();
                CloseVectorsIfUnused();
            }
        },
        cancellation);

    public ScoredDocument[] Search(EngineQuery query, CancellationToken cancellation)
    {
        // A URL pattern reads every URL, which is wasted if no document has the required words.
        Clause[] required = [.. query.Clauses.Where(clause => clause is { IsRequired: true, Field: not Field.Url })];
        if (required.Length > 0 && query.Clauses.Any(clause => clause.Field == Field.Url)
            && Search(new(required, Depth: 1), cancellation).Length == 0)
        {
            return [];
        }

        var collector = new HitCollector(Math.Min(query.Depth, _reader.MaxDoc), cancellation);
        _searcher.Search(_translator.Translate(query.Clauses), collector);
        return collector.Hits();
    }

    public SearchHit HitOf(ScoredDocument found) => new(IdOf(found.Number), found.Score)
    {
        Passage = found.Passage < 0 ? null : _vectors!.RowAt(found.Passage).Start.._vectors.RowAt(found.Passage).End,
    };

    public Document? Fetch(string id, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return _searcher.Search(new TermQuery(new(LuceneSchema.Id, id)), 1).ScoreDocs is [var hit]
            ? LuceneSchema.DocumentOf(id, _searcher.Doc(hit.Doc))
            : null;
    }

    public void Dispose()
    {
        _reader.Dispose();
        CloseVectorsIfUnused();
        _files.Dispose();
    }

    // This finds a file that was cut short, without the cost of reading the whole index.
    private static void CheckEndings(IndexCommit commit)
    {
        foreach (string name in commit.FileNames)
        {
            using IndexInput file = commit.Directory.OpenInput(name, IOContext.READ_ONCE);
            CodecUtil.RetrieveChecksum(file);
        }
    }

    private string IdOf(int number)
    {
        AtomicReaderContext segment = _reader.Leaves[ReaderUtil.SubIndex(number, _reader.Leaves)];
        var id = new BytesRef();
        segment.AtomicReader.GetSortedDocValues(LuceneSchema.Id).Get(number - segment.DocBase, id);
        return id.Utf8ToString();
    }

    private void CloseVectorsIfUnused()
    {
        if (_reader.RefCount == 0)
        {
            _vectors?.Dispose();
        }
    }

    /// <summary>Keeps the best hits of one query, and stops it when it is cancelled.</summary>
    private sealed class HitCollector(int depth, CancellationToken cancellation) : ICollector
    {
        // Ties go by id, so the order of indexing does not matter.
        private static readonly Sort ByScoreThenId =
            new(SortField.FIELD_SCORE, new SortField(LuceneSchema.Id, SortFieldType.STRING));

        private readonly TopFieldCollector _top = TopFieldCollector.Create(
            ByScoreThenId, depth, fillFields: false, trackDocScores: true, trackMaxScore: false, docsScoredInOrder: true);

        public bool AcceptsDocsOutOfOrder => false;

        public void SetScorer(Scorer scorer) => _top.SetScorer(scorer);

        public void SetNextReader(AtomicReaderContext context) => _top.SetNextReader(context);

        public void Collect(int doc)
        {
            cancellation.ThrowIfCancellationRequested();
            _top.Collect(doc);
        }

        public ScoredDocument[] Hits() =>
            Array.ConvertAll(_top.GetTopDocs().ScoreDocs, hit => new ScoredDocument(hit.Doc, hit.Score));
    }
}
