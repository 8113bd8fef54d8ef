using Preford.Search.Engines;

namespace Preford.Search.Vectors;

/// <summary>Makes the vector file of a new index, and embeds only the passages that no earlier run has.</summary>
/// <remarks>New vectors go to a pending file at once, which outlasts a run that fails or is killed.</remarks>
internal sealed class VectorIndexer(string folder, IndexingOptions options)
{
    // The smallest limit on a batch among common servers is 32.
    private const int TextsInBatch = 32, BatchesAtOnce = 4;
    private const string Prefix = "vectors-", Pending = Prefix + "pending";

    private readonly List<PassageRow> _rows = [];

    public EmbeddingModel Model { get; } = EmbeddingModel.Of(options.Embeddings!);

    /// <summary>The name of the file that it writes.</summary>
    public string FileName { get; } = $"{Prefix}{Guid.NewGuid():N}";

    public int Passages => _rows.Count;

    public int Embedded { get; private set; }

    private string PendingPath => Path.Join(folder, Pending);

    public static bool HasPending(string folder) => File.Exists(Path.Join(folder, Pending));

    /// <summary>Deletes the vector files but one, and the pending file only if asked to.</summary>
    public static void Tidy(string folder, string? kept, bool keepsPending)
    {
        foreach (string path in Directory.GetFiles(folder, Prefix + "*"))
        {
            try
            {
                if (Path.GetFileName(path) is var name && name != kept && !(keepsPending && name == Pending))
                {
                    File.Delete(path);
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // Windows keeps a file that a reader has mapped. The next run deletes it.
            }
        }
    }

    public void Add(int number, Document document)
    {
        foreach (Range passage in Vectors.Passages.Of(document.Body))
        {
            if (Vectors.Passages.TextOf(document, passage) is { Length: > 0 } text)
            {
                _rows.Add(new(VectorFile.KeyOf(text), number, passage.Start.Value, passage.End.Value));
            }
        }

        if (_rows.Count > SearchLimits.Passages)
        {
            throw new InvalidInputException(
                Invariant($"There are over {SearchLimits.Passages:N0} passages, which is the limit for an exact scan. ")
                + "Index fewer documents, or keep the vectors in a vector store.");
        }
    }

    /// <param name="earlier">The vector file of the index that is being replaced, if there is one.</param>
    /// <param name="documentAt">Reads a document that was added.</param>
    /// <param name="cancellation">Stops the work.</param>
    public async Task WriteAsync(string? earlier, Func<int, Document> documentAt, CancellationToken cancellation)
    {
        string[] sources = earlier is null ? [PendingPath] : [Path.Join(folder, earlier), PendingPath];
        PassageRow[] missing;
        int dimensions;
        long pendingBytes;
        using (var known = new KnownVectors(sources, Model))
        {
            missing = [.. _rows.Where(row => !known.Has(row.Key)).DistinctBy(row => row.Key)];
            (dimensions, pendingBytes) = (known.Dimensions, known.WholeBytesOf(PendingPath));
        }

        await EmbedAsync(missing, new(options.Embeddings!, dimensions), pendingBytes, documentAt, cancellation)
            .ConfigureAwait(false);
        using var all = new KnownVectors(sources, Model);
        using var file =
            new FileStream(Path.Join(folder, FileName), FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 20);
        VectorFile.Write(file, VectorHeader.Of(Model, Math.Max(1, all.Dimensions)));
        foreach (PassageRow row in _rows)
        {
            cancellation.ThrowIfCancellationRequested();
            VectorFile.Write(file, row, all.VectorOf(row.Key));
        }

        file.Flush(flushToDisk: true);
    }

    private static IEnumerable<(PassageRow Row, string Text)> WithTexts(PassageRow[] rows, Func<int, Document> documentAt)
    {
        (int Number, Document? Document) last = (-1, null);
        foreach (PassageRow row in rows)
        {
            last = last.Number == row.Document ? last : (row.Document, documentAt(row.Document));
            yield return (row, Vectors.Passages.TextOf(last.Document!, row.Start..row.End));
        }
    }

    private async Task EmbedAsync(
        PassageRow[] missing, Embedder embedder, long pendingBytes, Func<int, Document> documentAt,
        CancellationToken cancellation)
    {
        FileStream? pending = null;
        var writing = new Lock();
        options.Progress?.Report(new(0, missing.Length));
        try
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = BatchesAtOnce, CancellationToken = cancellation };
            await Parallel.ForEachAsync(WithTexts(missing, documentAt).Chunk(TextsInBatch), parallel, async (batch, stop) =>
            {
                float[][] vectors = await embedder.EmbedAsync([.. batch.Select(one => one.Text)], stop).ConfigureAwait(false);
                lock (writing)
                {
                    pending ??= OpenPending(pendingBytes, vectors[0].Length);
                    foreach (var (one, vector) in batch.Zip(vectors))
                    {
                        VectorFile.Write(pending, one.Row, vector);
                    }

                    pending.Flush();
                    Embedded += batch.Length;
                    options.Progress?.Report(new(Embedded, missing.Length));
                }
            }).ConfigureAwait(false);
        }
        finally
        {
            pending?.Dispose();
        }
    }

    private FileStream OpenPending(long keptBytes, int dimensions)
    {
        var file = new FileStream(PendingPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, 1 << 16);
        file.SetLength(keptBytes);
        file.Position = keptBytes;
        if (keptBytes == 0)
        {
            VectorFile.Write(file, VectorHeader.Of(Model, dimensions));
        }

        return file;
    }

    /// <summary>The undamaged vectors that some files have of one model, by their texts' keys.</summary>
    private sealed class KnownVectors : IDisposable
    {
        private readonly Dictionary<string, VectorFile> _files = [];
        private readonly Dictionary<UInt128, (VectorFile File, int Passage)> _places = [];

        public KnownVectors(string[] paths, EmbeddingModel model)
        {
            foreach (string path in paths.Where(File.Exists))
            {
                VectorFile? file = VectorFile.Open(path, model);
                if (file is not { Count: > 0 } || (Dimensions > 0 && file.Header.Dimensions != Dimensions))
                {
                    file?.Dispose();
                    continue;
                }

                (_files[path], Dimensions) = (file, file.Header.Dimensions);
                foreach (int passage in Enumerable.Range(0, file.Count).Where(file.IsWhole))
                {
                    _places[file.RowAt(passage).Key] = (file, passage);
                }
            }
        }

        /// <summary>0 if there is no vector.</summary>
        public int Dimensions { get; }

        public bool Has(UInt128 key) => _places.ContainsKey(key);

        public ReadOnlySpan<float> VectorOf(UInt128 key) => _places[key].File.VectorAt(_places[key].Passage);

        /// <summary>How much of a file is its header and whole records, or 0 if it is of no use.</summary>
        public long WholeBytesOf(string path) =>
            _files.TryGetValue(path, out VectorFile? file) ? VectorHeader.Bytes + file.Count * file.Header.RecordBytes : 0;

        public void Dispose()
        {
            foreach (VectorFile file in _files.Values)
            {
                file.Dispose();
            }
        }
    }
}
