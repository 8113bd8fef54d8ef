using Microsoft.Extensions.AI;

namespace Preford.Embeddings;

/// <summary>Embeds text on this machine, with a Sentence Transformers model. It is safe to share between threads.</summary>
/// <remarks>Vectors have unit length. A text is cut at the model's limit on tokens. Nothing is sent over the network.</remarks>
public sealed class OnnxEmbeddingGenerator : IEmbeddingGenerator<string, Embedding<float>>
{
    internal const string BuiltInName = "all-MiniLM-L6-v2";

    private const int BuiltInTokens = 256;

    // More threads than cores would evict each other's weights from the cache, however many calls are running.
    private static readonly TaskScheduler OneForEachCore =
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;

    private readonly OnnxEncoder _encoder;
    private readonly EmbeddingGeneratorMetadata _metadata;

    private OnnxEmbeddingGenerator(ModelFolder folder, string name, Uri? source)
    {
        Tokenizer = new(folder.Vocabulary, folder.LowersCase, folder.StripsAccents, folder.MaxTokens);
        _encoder = new(folder.ModelPath, folder.Pooling);
        _metadata = new("onnx", source, name);
    }

    internal static string BuiltInFolder => Path.Join(AppContext.BaseDirectory, BuiltInName);

    internal WordPieces Tokenizer { get; }

    /// <summary>The model all-MiniLM-L6-v2: for English, with 384 dimensions, and up to 256 tokens of each text.</summary>
    /// <exception cref="InvalidInputException">Its folder is not beside the program.</exception>
    public static OnnxEmbeddingGenerator BuiltIn() => Directory.Exists(BuiltInFolder)
        ? new(ModelFolder.Read(BuiltInFolder) with { MaxTokens = BuiltInTokens }, BuiltInName, source: null)
        : throw new InvalidInputException($"{BuiltInFolder}: the built-in model is missing. {OptionalFiles.Advice}");

    /// <summary>Loads <c>model.onnx</c>, with the WordPiece vocabulary in <c>vocab.txt</c> or <c>tokenizer.json</c>.</summary>
    /// <remarks>Its name in the metadata is a hash of its files, so an index can tell it from another model.</remarks>
    /// <exception cref="InvalidInputException">The folder lacks a file, or holds a model of another kind.</exception>
    public static OnnxEmbeddingGenerator FromFolder(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        var model = ModelFolder.Read(folder);
        return new(model, $"onnx-{model.Hash()}", new(Path.GetFullPath(folder)));
    }

    /// <inheritdoc/>
    public async Task<GeneratedEmbeddings<Embedding<float>>> GenerateAsync(
        IEnumerable<string> values, EmbeddingGenerationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(values);
        string[] texts = [.. values];
        var embeddings = new Embedding<float>[texts.Length];

        // A text to a core needs no padding, and so beats a batch that is spread over the cores. The longest go first.
        IEnumerable<int> order = Enumerable.Range(0, texts.Length).OrderByDescending(index => texts[index].Length);
        var parallel = new ParallelOptions { CancellationToken = cancellationToken, TaskScheduler = OneForEachCore };
        await Parallel.ForEachAsync(order, parallel, (index, _) =>
        {
            embeddings[index] = new(_encoder.Encode(Tokenizer.Of(texts[index]))) { ModelId = _metadata.DefaultModelId };
            return default;
        }).ConfigureAwait(false);
        return [.. embeddings];
    }

    /// <inheritdoc/>
    public object? GetService(Type serviceType, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(serviceType);
        return serviceKey is not null ? null
            : serviceType == typeof(EmbeddingGeneratorMetadata) ? _metadata
            : serviceType.IsInstanceOfType(this) ? this
            : null;
    }

    /// <summary>Frees the model.</summary>
    public void Dispose() => _encoder.Dispose();
}
