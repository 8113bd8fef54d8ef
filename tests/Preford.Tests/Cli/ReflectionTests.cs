using Parquet;
using Parquet.Serialization;
using Preford.Search.Text;
using Preford.Tests.Formats.Tables;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

/// <summary>
/// Takes the tool through the libraries that use reflection, which a native program keeps only where it is told to.
/// </summary>
public sealed class ReflectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static TheoryData<string> Languages => [.. Language.All.Select(language => language.Name)];

    public static TheoryData<string> Containers => [.. TableFiles.Containers];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Languages))]
    public void The_tool_stems_and_folds_words_as_the_library_does(string language)
    {
        string[] words = ["kirjoihin", "taloiden", "Übersetzungen", "ﬁnançailles", "książkami", "книгами", "βιβλίων", "الكتابات"];
        foreach (string word in words)
        {
            _folder.Write($"pages/{Array.IndexOf(words, word)}.txt", word);
        }

        ToolRun.Of("index", _folder.PathOf("pages"), "-o", _folder.PathOf("index"), "--language", language).Succeeded();

        ToolRun found = ToolRun.Of(
            TestContext.Current.CancellationToken, "search", _folder.PathOf("index"), string.Join(' ', words));
        Assert.Equal(words.Length, found.Succeeded().Output.Split("stemmed #").Length - 1);
    }

    [Theory]
    [MemberData(nameof(Containers))]
    public void The_tool_reads_a_run_in_every_container(string container)
    {
        string path = _folder.Write("run", TableFiles.Save(container, TableFiles.RowsOf("query,item,score|7,é,0.5|7,b,2")));

        Assert.Equal("7 Q0 b 1 2 run\n7 Q0 é 2 0.5 run\n", ToolRun.Of("convert", path).Succeeded().Output);
    }

    [Theory]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Zstd)]
    public async Task The_tool_learns_from_every_type_of_parquet_column(CompressionMethod compression)
    {
        Product[] products =
        [
            .. Enumerable.Range(0, 40).Select(number => new Product
            {
                Query = number / 10,
                Item = new(number, 0, 0, new byte[8]),
                Price = number % 7 == 0 ? null : number * 1.5m,
                Weight = number % 3 == 0 ? null : number,
                Stock = (short)(number % 5),
                Sale = number % 2 == 0,
                Added = DateTime.UnixEpoch.AddDays(number),
                Tags = [$"t{number % 2}", $"u{number % 3}"],
            }),
        ];
        await ParquetSerializer.SerializeAsync(
            products,
            _folder.PathOf("signals.parquet"),
            new ParquetOptions { CompressionMethod = compression },
            cancellationToken: TestContext.Current.CancellationToken);
        string qrels = _folder.Write("qrels", string.Concat(products.Select(one => $"{one.Query} 0 {one.Item} {one.Stock}\n")));

        ToolRun.Of(
            "learn", "--signals", _folder.PathOf("signals.parquet"), "--qrels", qrels, "--folds", "0", "-o", qrels + ".json")
            .Succeeded();

        string model = File.ReadAllText(qrels + ".json");
        Assert.All(["Price", "Weight", "Stock", "Sale", "Added", "Tags"], name => Assert.Contains($"\"{name}\"", model));
    }

    private sealed class Product
    {
        public int Query { get; set; }

        public Guid Item { get; set; }

        public decimal? Price { get; set; }

        public float? Weight { get; set; }

        public short Stock { get; set; }

        public bool? Sale { get; set; }

        public DateTime? Added { get; set; }

        public List<string> Tags { get; set; } = [];
    }
}
