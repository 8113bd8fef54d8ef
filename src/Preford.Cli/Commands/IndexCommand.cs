using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.Engines.OpenSearch;
using Preford.Search.Text;
using Preford.Search.Vectors;

namespace Preford.Cli.Commands;

internal sealed class IndexCommand : ToolCommand
{
    private readonly Argument<string[]> _folder;
    private readonly Option<string?> _index;
    private readonly Option<string?> _language;
    private readonly EngineFlags _engine;
    private readonly Option<bool> _json;

    public IndexCommand(string name)
        : base(name, "Index a folder of documents, for preford search.")
    {
        _folder = this.Operands("DIR", "A folder of HTML, Markdown, text or JSON Lines files.");
        _index = this.Output("INDEX", "The index to make or replace: a folder, or an OpenSearch index's address.");
        _language = this.Text(
            "--language", "L", "The language for stems and stop words, such as german or de, or none. The default is english.");
        _engine = new(this, indexes: true);
        _json = this.Json();
    }

    public override string Example => "preford index docs/ -o docs.index --embed";

    public override void Run(ParseResult line, CommandIo io)
    {
        // In "index --embed DIR", the parser takes the documents' folder for the model.
        string? model = _engine.Embedding.Source(line);
        bool isFolder = line.Files(_folder).Length == 0 && model is not null && !EmbeddingFlags.IsModel(model);
        (string folder, model) = isFolder ? (model!, null) : (line.OnePath(_folder, "folder", "documents"), model);
        string index = line.Required(_index);
        IndexSummary summary = io.Read("Indexing", context =>
        {
            IEnumerable<Document> documents = DocumentFolder.Read(folder, context, Outside(index, folder));
            return (EngineFlags.IsAddress(index)
                ? OnClusterAsync(line, index, documents, io)
                : InFolderAsync(line, _engine.Folder(line, index), documents, model, io)).GetAwaiter().GetResult();
        });

        string vectors = summary.Passages == 0
            ? ""
            : $" in {Words.Count(summary.Passages, "passage")}, of which {summary.Embedded:N0} had to be embedded";
        io.Terminal.Print(line.GetValue(_json)
            ? io.Json(summary)
            : $"Indexed {Words.Count(summary.Documents, "document")}{vectors}. "
                + $"Next: preford search {Terminal.Quoted(index)} \"your query\"\n");
    }

    /// <summary>A filter that leaves out the index's own files, since the index may be inside the folder.</summary>
    private static Func<string, bool> Outside(string index, string folder)
    {
        string prefix = folder.Length == 0 ? "" : Path.GetRelativePath(folder, index).Replace(Path.DirectorySeparatorChar, '/');
        prefix = prefix == "." ? "" : prefix.TrimEnd('/') + "/";
        return id => !id.StartsWith(prefix, StringComparison.Ordinal);
    }

    private static async Task<string> LanguageOfAsync(OpenSearchOptions earlier, CancellationToken cancellation)
    {
        try
        {
            using OpenSearchEngine engine = await OpenSearchEngine.OpenAsync(earlier, cancellation);
            return engine.Language?.Name ?? Language.DefaultName;
        }
        catch (InvalidInputException)
        {
            // There is no such index yet.
            return Language.DefaultName;
        }
    }

    private async Task<IndexSummary> OnClusterAsync(ParseResult line, string index, IEnumerable<Document> documents, CommandIo io)
    {
        line.Refuse("with OpenSearch, since vectors are kept only in an index in a folder", _engine.Embedding.Options);
        OpenSearchOptions options = _engine.Cluster(line, index);
        options = options with { Language = line.GetValue(_language) ?? await LanguageOfAsync(options, io.Cancellation) };
        return new(await OpenSearchEngine.BuildAsync(options, documents, io.Cancellation), Passages: 0, Embedded: 0);
    }

    /// <summary>An index that is replaced keeps its language and its model, so that a forgotten flag loses no vectors.</summary>
    private async Task<IndexSummary> InFolderAsync(
        ParseResult line, string index, IEnumerable<Document> documents, string? model, CommandIo io)
    {
        CommitInfo? earlier = IndexFolder.Peek(index);
        using var embeddings = _engine.Embedding.IsGiven(line) || earlier?.Vectors is not null
            ? _engine.Embedding.Load(line, earlier?.Vectors?.Model, model, io.Terminal.Say)
            : null;
        if (embeddings is null && VectorIndexer.HasPending(index))
        {
            io.Warn("A run that was adding vectors was stopped, and this one adds none. Give --embed again to go on with them.");
        }

        using var progress = embeddings is null ? null : new EmbeddingReport(io.Terminal, EmbeddingModel.Of(embeddings));
        string language = line.GetValue(_language) ?? earlier?.Language?.Name ?? Language.DefaultName;
        return await LuceneEngine.BuildAsync(
            index, documents, new() { Language = language, Embeddings = embeddings, Progress = progress }, io.Cancellation);
    }
}
