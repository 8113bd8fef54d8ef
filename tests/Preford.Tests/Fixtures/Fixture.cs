using System.IO.Compression;
using System.Text.Json.Nodes;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

/// <summary>Finds the stored files. Each version of a format has a folder, such as <c>model-1</c>.</summary>
internal static class Fixture
{
    private static readonly string Root = Repository.PathOf("tests/Preford.Tests/Fixtures");

    /// <summary>One query, with every kind of scores.</summary>
    public static PlainRanking[] Query { get; } =
    [
        PlainRanking.Scored("keyword", ("a", 21), ("b", 17), ("c", 16), ("d", 9)),
        PlainRanking.Ordered("title", "b a f d"),
        PlainRanking.Scored("vector", ("e", 0.1), ("c", 0.25), ("a", 0.3), ("f", 0.7)) with { Kind = ScoreKind.LowerIsBetter },
    ];

    public static string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>The text of a file, which may be stored gzipped, with .gz after its name.</summary>
    public static string Text(string name)
    {
        string path = PathOf(name);
        using var text = new StreamReader(File.Exists($"{path}.gz")
            ? new GZipStream(File.OpenRead($"{path}.gz"), CompressionMode.Decompress)
            : File.OpenRead(path));
        return text.ReadToEnd();
    }

    /// <summary>The folders of all versions of a format.</summary>
    public static string[] FoldersOf(string format) => NamesIn(Root, $"{format}-*");

    public static string[] NamesIn(string folder, string pattern = "*") =>
        [.. Directory.GetFileSystemEntries(folder, pattern).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    /// <summary>A copy of a folder, since opening may lock or migrate what is in it.</summary>
    public static TempFolder Copy(string folder)
    {
        var copy = new TempFolder();
        Array.ForEach(NamesIn(PathOf(folder)), name => File.Copy(PathOf($"{folder}/{name}"), copy.PathOf(name)));
        return copy;
    }

    /// <summary>Ids and scores, to four places.</summary>
    public static string Show(IEnumerable<Hit<string>> hits) =>
        string.Join(", ", hits.Select(hit => FormattableString.Invariant($"{hit.Id} {hit.Score:F4}")));

    /// <summary>Every value in some JSON, by its path.</summary>
    public static Dictionary<string, JsonNode> Values(string json) =>
        Leaves(JsonNode.Parse(json)).ToDictionary(leaf => leaf.GetPath());

    /// <summary>Asserts that each stored value but the format's version is still there. Numbers may differ by rounding.</summary>
    public static void AssertKept(string stored, string actual)
    {
        Dictionary<string, JsonNode> values = Values(actual);
        Assert.All(Values(stored).Where(value => value.Key != "$.version"), value =>
        {
            JsonNode kept = Assert.Contains(value.Key, values);
            if (value.Value.AsValue().TryGetValue(out double number))
            {
                Assert.Equal(number, (double)kept, 1e-9);
            }
            else
            {
                Assert.Equal(value.Value.ToJsonString(), kept.ToJsonString());
            }
        });
    }

    private static IEnumerable<JsonNode> Leaves(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(member.Value)),
        JsonArray items => items.SelectMany(Leaves),
        null => [],
        _ => [node],
    };
}
