using System.Globalization;
using Lucene.Net.Index;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Store;
using Preford.Formats.Files;
using Preford.Search.Documents;

namespace Preford.Search.Engines.Embedded;

/// <summary>Writes a new index beside the old one's files. The one commit at the end switches from old to new.</summary>
internal static class LuceneIndexer
{
    private const double BufferMegabytes = 64;

    public static int Build(string path, IEnumerable<Document> documents, CancellationToken cancellation)
    {
        bool isNew = !Path.Exists(path);
        using IDisposable claim = IndexFolder.Claim(path);
        using var analyzer = new WordAnalyzer();
        using var files = FSDirectory.Open(path, NoLockFactory.GetNoLockFactory());
        using IndexWriter writer = OpenWriter(path, files, analyzer);
        try
        {
            foreach (Document document in DocumentLimits.Checked(documents, cancellation))
            {
                writer.AddDocument(LuceneSchema.FieldsOf(document));
            }

            writer.SetCommitData(new Dictionary<string, string>
            {
                [LuceneSchema.VersionKey] = LuceneSchema.Version.ToString(CultureInfo.InvariantCulture),
            });
            cancellation.ThrowIfCancellationRequested();
            writer.Commit();
            return writer.NumDocs;
        }
        catch
        {
            // Disposing of the writer would commit.
            writer.Rollback();
            if (isNew)
            {
                claim.Dispose();
                System.IO.Directory.Delete(path, recursive: true);
            }

            throw;
        }
    }

    private static IndexWriter OpenWriter(string path, FSDirectory files, WordAnalyzer analyzer)
    {
        try
        {
            return new(files, new(LuceneSchema.Lucene, analyzer)
            {
                OpenMode = OpenMode.CREATE,
                Similarity = new BM25Similarity(),
                RAMBufferSizeMB = BufferMegabytes,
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
