using Lucene.Net.Index;
using Lucene.Net.Store;
using Preford.Formats.Files;
using Preford.Search.Documents;
using Preford.Search.Text;
using Preford.Search.Vectors;

namespace Preford.Search.Engines.Embedded;

/// <summary>Writes a new index beside the old one's files. The one commit at the end switches from old to new.</summary>
internal static class LuceneIndexer
{
    private const double BufferMegabytes = 64;

    public static async Task<IndexSummary> BuildAsync(
        string path, IEnumerable<Document> documents, IndexingOptions options, CancellationToken cancellation)
    {
        var language = Language.Named(options.Language);
        bool isNew = !Path.Exists(path);
        using IDisposable claim = IndexFolder.Claim(path);
        StoredVectors? earlier = IndexFolder.Peek(path)?.Vectors;
        VectorIndexer? vectors = options.Embeddings is null ? null : new(path, options);
        earlier?.Model.ThrowIfNot(vectors?.Model ?? earlier.Model, path);
        using var files = FSDirectory.Open(path, NoLockFactory.GetNoLockFactory());
        using IndexWriter writer = OpenWriter(path, files);
        try
        {
            foreach ((int number, Document document) in DocumentLimits.Checked(documents, cancellation).Index())
            {
                writer.AddDocument(LuceneSchema.FieldsOf(document, language));
                vectors?.Add(number, document);
            }

            if (vectors is not null)
            {
                using var added = DirectoryReader.Open(writer, applyAllDeletes: false);
                await vectors.WriteAsync(
                    earlier?.File, number => LuceneSchema.DocumentOf("", added.Document(number)), cancellation)
                    .ConfigureAwait(false);
            }

            StoredVectors? stored = vectors is null ? null : new(vectors.FileName, vectors.Passages, vectors.Model);
            writer.SetCommitData(new CommitInfo(language, stored).ToData());
            cancellation.ThrowIfCancellationRequested();
            writer.Commit();
        }
        catch
        {
            // Disposing of the writer would commit.
            writer.Rollback();
            VectorIndexer.Tidy(path, IndexFolder.Peek(path)?.Vectors?.File, keepsPending: true);
            if (isNew && !VectorIndexer.HasPending(path))
            {
                claim.Dispose();
                System.IO.Directory.Delete(path, recursive: true);
            }

            throw;
        }

        VectorIndexer.Tidy(path, vectors?.FileName, keepsPending: vectors is null);
        return new(writer.NumDocs, vectors?.Passages ?? 0, vectors?.Embedded ?? 0);
    }

    private static IndexWriter OpenWriter(string path, FSDirectory files)
    {
        try
        {
            return new(files, new(LuceneSchema.Lucene, analyzer: null)
            {
                OpenMode = OpenMode.CREATE,
                Similarity = new Bm25(),
                RAMBufferSizeMB = BufferMegabytes,
                // This policy merges only neighbours, so a document's number is its place in the input, as the vectors need.
                MergePolicy = new LogByteSizeMergePolicy(),
                // A merge on another thread could outlast the commit, and be followed by a second.
                MergeScheduler = new SerialMergeScheduler(),
            });
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw failure is UnauthorizedAccessException ? FileFault.Writing(path, failure) : IndexFolder.Damaged(path, failure);
        }
    }
}
