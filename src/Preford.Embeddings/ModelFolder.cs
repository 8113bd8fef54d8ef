using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Preford.Embeddings;

/// <summary>A model's files and settings, in the layout that Sentence Transformers and Hugging Face save.</summary>
internal sealed record ModelFolder(
    string ModelPath, string[] Vocabulary, bool LowersCase, bool StripsAccents, int MaxTokens, Pooling Pooling)
{
    private const int BertTokens = 512, HashDigits = 16;

    private const string OtherKinds = "Give a BERT-like model, or serve this one at an OpenAI-compatible endpoint.";

    public static string? FindModel(string folder) =>
        Array.Find([Path.Join(folder, "model.onnx"), Path.Join(folder, "onnx", "model.onnx")], File.Exists);

    public static ModelFolder Read(string folder)
    {
        string model = FindModel(folder)
            ?? throw new InvalidInputException(Directory.Exists(folder)
                ? $"{folder}: it has no model.onnx or onnx/model.onnx. Give the folder of a model that is exported to ONNX."
                : $"{folder}: there is no such folder. Give one that holds model.onnx and its vocabulary.");
        string file = folder;
        try
        {
            string[] vocabulary = File.Exists(file = Path.Join(folder, "vocab.txt"))
                ? File.ReadAllLines(file)
                : VocabularyOf(Json("tokenizer.json")?["model"], folder);
            string[] needed = [WordPieces.First, WordPieces.Last, WordPieces.Unknown];
            if (needed.Except(vocabulary).FirstOrDefault() is { } missing)
            {
                throw new InvalidInputException($"{file}: the vocabulary lacks {missing}. {OtherKinds}");
            }

            JsonNode? normalizer = Json("tokenizer.json")?["normalizer"], settings = Json("tokenizer_config.json");
            bool lowers = (bool?)(normalizer?["lowercase"] ?? settings?["do_lower_case"])
                ?? !vocabulary.Any(piece => piece is [>= 'A' and <= 'Z']);
            bool strips = (bool?)(normalizer?["strip_accents"] ?? settings?["strip_accents"]) ?? lowers;
            int tokens = (int?)Json("sentence_bert_config.json")?["max_seq_length"] ?? BertTokens;
            return new(model, vocabulary, lowers, strips, tokens, PoolingOf(Json("1_Pooling/config.json"), file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException
            or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException($"{file}: it cannot be read. Download the model again. {failure.Message}", failure);
        }

        JsonNode? Json(string name) => File.Exists(Path.Join(folder, name))
            ? JsonNode.Parse(File.ReadAllText(file = Path.Join(folder, name)))
            : null;
    }

    /// <summary>Differs between any two models that give other vectors, and does not depend on where the folder is.</summary>
    public string Hash()
    {
        using FileStream weights = File.OpenRead(ModelPath);
        string all = Invariant($"{Convert.ToHexString(SHA256.HashData(weights))} {LowersCase} {StripsAccents} {MaxTokens} ")
            + $"{Pooling} {string.Join('\n', Vocabulary)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)))[..HashDigits];
    }

    private static string[] VocabularyOf(JsonNode? tokenizer, string folder) => tokenizer?["type"]?.ToString() switch
    {
        "WordPiece" when tokenizer["vocab"] is JsonObject ids => [.. ids.OrderBy(id => (int?)id.Value).Select(id => id.Key)],
        { } kind => throw new InvalidInputException($"{folder}: its tokenizer is {kind}, not WordPiece. {OtherKinds}"),
        null => throw new InvalidInputException($"{folder}: it has no WordPiece vocab.txt or tokenizer.json. {OtherKinds}"),
    };

    private static Pooling PoolingOf(JsonNode? settings, string file)
    {
        const string Prefix = "pooling_mode";
        string[] modes =
        [
            .. (settings?.AsObject() ?? [])
                .Where(setting => setting.Key.StartsWith(Prefix, StringComparison.Ordinal) && $"{setting.Value}" != "false")
                .Select(setting => setting.Key == Prefix ? $"{setting.Value}" : setting.Key[(Prefix.Length + 1)..]),
        ];
        return modes switch
        {
            [] or ["mean" or "mean_tokens"] => Pooling.Mean,
            ["cls" or "cls_token"] => Pooling.FirstToken,
            _ => throw new InvalidInputException(
                $"{file}: it pools by {string.Join(" and ", modes)}, not by the mean or the first token. {OtherKinds}"),
        };
    }
}
