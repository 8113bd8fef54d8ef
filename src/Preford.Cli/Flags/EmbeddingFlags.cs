using System.CommandLine;
using Microsoft.Extensions.AI;
using Preford.Cli.Endpoints;
using Preford.Embeddings;
using Preford.Search.Vectors;

namespace Preford.Cli.Flags;

/// <summary>The embedding model: the built-in one, a folder or an endpoint, as given or as an index records it.</summary>
internal sealed class EmbeddingFlags(Command command, bool indexes)
{
    private const string KeyVariable = "PREFORD_EMBED_KEY";

    // A search gives up sooner, so that the endpoint's reason is reported before the default deadline.
    private const int IndexRetries = 6, SearchRetries = 4;

    private readonly Option<string?> _embed = indexes
        ? command.OptionalText(
            "--embed",
            "MODEL",
            "Add vectors, by the index's own model or else the built-in one. MODEL is an ONNX folder or an OpenAI-style address.")
        : command.Text("--embed", "MODEL", "The folder or address of the index's embedding model, if that has moved.");

    private readonly Option<string?> _name = command.Text(
        "--embed-model", "NAME", $"The embedding model's name at that address. A key comes from {KeyVariable}.");

    public Option[] Options => [_embed, _name];

    public static bool IsModel(string source) =>
        EngineFlags.IsAddress(source) || source == OnnxEmbeddingGenerator.BuiltInName
            || ModelFolder.FindModel(source) is not null;

    public bool IsGiven(ParseResult line) => Options.Any(line.IsGiven);

    public string? Source(ParseResult line) => line.GetValue(_embed);

    /// <param name="line">The command line.</param>
    /// <param name="recorded">The model of the index, if it has one. It is used for what the line does not say.</param>
    /// <param name="source">The folder or address that was given.</param>
    /// <param name="onRetry">Is told why a request to an endpoint is sent again.</param>
    public IEmbeddingGenerator<string, Embedding<float>> Load(
        ParseResult line, EmbeddingModel? recorded, string? source, Action<string>? onRetry = null)
    {
        source ??= recorded?.Source is { } known ? (known.IsFile ? known.LocalPath : known.AbsoluteUri) : null;
        if (source is not null && EngineFlags.IsAddress(source))
        {
            string name = line.GetValue(_name) ?? (recorded?.Source?.IsFile == false ? recorded.Name : line.Required(_name));
            var endpoint = new OpenAiEndpoint(_embed.Name, source, KeyVariable, Environment.GetEnvironmentVariable)
            {
                Retries = indexes ? IndexRetries : SearchRetries,
                OnRetry = onRetry,
            };
            return new EndpointEmbeddings(endpoint, name);
        }

        line.Refuse("without an address after --embed", _name);
        bool isBuiltIn = (source ?? recorded?.Name ?? OnnxEmbeddingGenerator.BuiltInName) == OnnxEmbeddingGenerator.BuiltInName;
        return isBuiltIn ? OnnxEmbeddingGenerator.BuiltIn()
            : Directory.Exists(source) ? OnnxEmbeddingGenerator.FromFolder(source)
            : throw new InvalidInputException(Source(line) is null
                ? $"The index's embedding model, {recorded}, cannot be found. Give its folder or address with --embed."
                : $"{source}: there is no such folder. Give --embed an ONNX model's folder, or an http:// address.");
    }
}
