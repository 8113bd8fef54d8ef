using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using Preford.Embeddings;
using Preford.Tests.Support;

namespace Preford.Tests.Embeddings;

public sealed class OnnxEmbeddingGeneratorTests : IDisposable
{
    private const string Sentence = "Die Brücke spans a RIVER.";

    private static readonly Lazy<OnnxEmbeddingGenerator> BuiltIn = new(OnnxEmbeddingGenerator.BuiltIn);

    private readonly TempFolder _folder = new();

    private static string[] Vocabulary => File.ReadAllLines(Path.Join(OnnxEmbeddingGenerator.BuiltInFolder, "vocab.txt"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_built_in_model_gives_the_tokens_and_vectors_of_the_reference()
    {
        JsonElement[] rows =
            [.. File.ReadLines(RealData.Path("corpora/minilm-reference.jsonl")).Select(line => JsonElement.Parse(line))];
        string[] texts = [.. rows.Select(row => row.GetProperty("text").GetString()!)];

        var embeddings = await BuiltIn.Value.GenerateAsync(texts, cancellationToken: TestContext.Current.CancellationToken);

        Assert.NotEmpty(rows);
        Assert.All(rows, (row, index) =>
        {
            Assert.Equal(
                row.GetProperty("tokens").EnumerateArray().Select(id => id.GetInt64()), BuiltIn.Value.Tokenizer.Of(texts[index]));
            Expect.Close(
                row.GetProperty("vector").EnumerateArray().Select(value => value.GetDouble()),
                embeddings[index].Vector.ToArray().Select(value => (double)value),
                tolerance: 1e-5);
        });
    }

    [Theory]
    [InlineData("one\ntwo\tthree\u00A0four", "one two three four")]
    [InlineData("İzmir cafe\u0301 $5=x", "izmir cafe $ 5 = x")]
    [InlineData("a\u200Bb \uD800[SEP]", "ab [ sep ]")]
    [InlineData("", "")]
    public void Words_are_found_as_BERT_finds_them(string text, string pieces)
    {
        string[] vocabulary = Vocabulary;

        Assert.Equal(
            pieces, string.Join(' ', BuiltIn.Value.Tokenizer.Of(text)[1..^1].Select(id => vocabulary[id])).Replace(" ##", ""));
    }

    [Fact]
    public async Task A_folder_in_the_layout_of_Hugging_Face_gives_the_same_vectors_and_its_settings_name_it()
    {
        LinkModel("onnx/model.onnx");
        JsonObject ids = new(Vocabulary.Select((piece, id) => KeyValuePair.Create(piece, (JsonNode?)id)).Reverse());
        _folder.Write(
            "tokenizer.json", $$"""{"normalizer": {"lowercase": true}, "model": {"type": "WordPiece", "vocab": {{ids}} } }""");
        _folder.Write("1_Pooling/config.json", """{"pooling_mode_cls_token": false, "pooling_mode_mean_tokens": true}""");
        using var mean = OnnxEmbeddingGenerator.FromFolder(_folder.Root);
        _folder.Write("1_Pooling/config.json", """{"pooling_mode_cls_token": true, "pooling_mode_mean_tokens": false}""");
        _folder.Write("sentence_bert_config.json", """{"max_seq_length": 5}""");
        using var first = OnnxEmbeddingGenerator.FromFolder(_folder.Root);

        Assert.Equal(await VectorAsync(BuiltIn.Value), await VectorAsync(mean));
        Assert.NotEqual(await VectorAsync(mean, "die"), await VectorAsync(first, "die"));
        Assert.Equal(5, first.Tokenizer.Of(Sentence).Length);
        Assert.NotEqual(NameOf(mean), NameOf(first));

        static string? NameOf(IEmbeddingGenerator model) => model.GetService<EmbeddingGeneratorMetadata>()!.DefaultModelId;
    }

    [Theory]
    [InlineData("notes.txt", "", "no WordPiece vocab.txt")]
    [InlineData("tokenizer.json", """{"model": {"type": "Unigram"}}""", "its tokenizer is Unigram")]
    [InlineData("tokenizer.json", "{", "tokenizer.json: it cannot be read")]
    [InlineData("vocab.txt", "a\nb", "lacks [CLS]")]
    [InlineData("vocab.txt", "[CLS]\n[SEP]\n[UNK]", "model.onnx: the model cannot be run")]
    public void A_folder_that_cannot_be_used_is_refused_with_the_reason(string file, string text, string reason)
    {
        Expect.Refusal(() => OnnxEmbeddingGenerator.FromFolder(_folder.Root), "no model.onnx");
        _folder.Write("model.onnx", "This is not a model.");
        _folder.Write(file, text);

        Expect.Refusal(() => OnnxEmbeddingGenerator.FromFolder(_folder.Root), reason);
    }

    private static async Task<float[]> VectorAsync(OnnxEmbeddingGenerator model, string text = Sentence) =>
        (await model.GenerateVectorAsync(text, cancellationToken: TestContext.Current.CancellationToken)).ToArray();

    private void LinkModel(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder.PathOf(name))!);
        File.CreateSymbolicLink(_folder.PathOf(name), Path.Join(OnnxEmbeddingGenerator.BuiltInFolder, "model.onnx"));
    }
}
