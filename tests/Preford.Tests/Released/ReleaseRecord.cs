using System.Text.Json;
using System.Text.RegularExpressions;
using Preford.Tests.Fixtures;
using Preford.Tests.Support;

namespace Preford.Tests.Released;

/// <summary>A text file of what a release offered, one fact a line, in each folder <c>Fixtures/release-N</c>.</summary>
internal static partial class ReleaseRecord
{
    public const string Separator = " | ";

    /// <summary>Where the tests leave today's records, for the next release.</summary>
    public static string TodaysFolder => Directory.CreateDirectory(Repository.PathOf("artifacts/fixtures/release")).FullName;

    public static string[] Read(string name)
    {
        string[] facts =
            [.. Fixture.FoldersOf("release").SelectMany(folder => File.ReadLines(Fixture.PathOf($"{folder}/{name}")))];
        Assert.NotEmpty(facts);
        return facts;
    }

    public static void WriteToday(string name, IEnumerable<string> facts) =>
        File.WriteAllLines(Path.Combine(TodaysFolder, name), facts.Distinct());

    /// <summary>Asserts that every released fact still holds. There may be new ones.</summary>
    public static void AssertKept(string name, IReadOnlyCollection<string> today)
    {
        WriteToday(name, today);
        string[] lost = [.. Read(name).Except(today)];
        Assert.True(lost.Length == 0, $"These lines of {name} no longer hold:\n{string.Join('\n', lost)}");
    }

    /// <summary>The path and type of every value. An array's elements share a path, and so do the sample's queries.</summary>
    public static IEnumerable<string> KeysOf(JsonElement value, string path = "$") => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(member => KeysOf(member.Value, $"{path}.{SampleQuery().Replace(member.Name, "QUERY")}"))
            .Prepend($"{path} object"),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => KeysOf(item, $"{path}[]")).Prepend($"{path} array"),
        JsonValueKind.True or JsonValueKind.False => [$"{path} boolean"],
        _ => [$"{path} {value.ValueKind.ToString().ToLowerInvariant()}"],
    };

    [GeneratedRegex(@"^q\d+$")]
    private static partial Regex SampleQuery();
}
