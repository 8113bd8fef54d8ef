using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Preford.Judges;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Search.Engines.Embedded;
using Preford.Search.Engines.OpenSearch;
using Preford.Service.Storage;

namespace Preford.Tests.Fixtures;

/// <summary>A format cannot change without a new version, nor get one without a fixture. README.md says what to do.</summary>
public sealed class FormatVersionTests
{
    private static readonly Dictionary<string, int> Versions = new()
    {
        ["model"] = ModelJson.Version,
        ["learner"] = OnlineJson.Version,
        ["index"] = LuceneSchema.Version,
        ["opensearch"] = OpenSearchSchema.Format,
        ["journal"] = JournalFile.Version,
        ["database"] = Migrations.Length,
    };

    public static TheoryData<string> Formats => [.. Versions.Keys];

    private static string[] Migrations =>
    [
        .. typeof(Schema).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".sql", StringComparison.Ordinal)).Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_version_of_a_format_has_a_fixture(string format) => Assert.Equal(
        Enumerable.Range(1, Versions[format]).Select(version => $"{format}-{version}").Order(StringComparer.Ordinal),
        Fixture.FoldersOf(format));

    [Fact]
    public void A_released_migration_never_changes()
    {
        string[] released =
        [
            "0001-tables.sql f904df30b25c0d4a14d4604085c878e3c5c68111fda463fea7487a5df63c36a2",
            "0002-online-rule.sql 3ef9bf9c7775fdc5cb627149160b125370d4cc05028f0f4b4406c8a7cdd9855b",
            "0003-forgotten.sql f1e3fe507bb0c239b71d04c8b2557af9ea79078aecb3558deba2edbaa1382918",
        ];

        Assert.Equal(released, Migrations.Select(name =>
        {
            using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
            byte[] bytes = Encoding.UTF8.GetBytes(script.ReadToEnd().ReplaceLineEndings("\n"));
            return $"{name} {Convert.ToHexStringLower(SHA256.HashData(bytes))}";
        }));
    }

    [Fact]
    public void A_model_is_written_with_the_members_of_the_newest_fixtures() =>
        AssertSameMembers("model", FixtureRecipes.WriteModels);

    [Fact]
    public void A_learner_is_saved_with_the_members_of_the_newest_fixtures() =>
        AssertSameMembers("learner", FixtureRecipes.WriteLearners);

    [Fact]
    public void An_embedded_index_is_built_with_the_terms_of_the_newest_fixture()
    {
        string folder = FixtureRecipes.EmptyFolder(Newest("index"));
        FixtureRecipes.WriteIndex(folder);
        using var copy = Fixture.Copy(Newest("index"));

        Assert.Equal(TermsOf(copy.Root), TermsOf(folder));
    }

    [Fact]
    public void An_OpenSearch_index_is_defined_as_in_the_newest_fixture()
    {
        JsonObject definition = OpenSearchSchema.Definition(new(new("http://127.0.0.1"), Index: "docs"));
        string written = definition.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n";
        File.WriteAllText(Path.Combine(FixtureRecipes.EmptyFolder(Newest("opensearch")), "definition.json"), written);

        Assert.Equal(Fixture.Text($"{Newest("opensearch")}/definition.json"), written);
    }

    /// <summary>The name of the folder for today's version of a format.</summary>
    internal static string Newest(string format) => $"{format}-{Versions[format]}";

    private static void AssertSameMembers(string format, Action<string> write)
    {
        string written = FixtureRecipes.EmptyFolder(Newest(format));
        write(written);

        Assert.Equal(MembersIn(Fixture.PathOf(Newest(format))), MembersIn(written));

        static IEnumerable<string> MembersIn(string folder) =>
            from name in Fixture.NamesIn(folder)
            from member in Fixture.Values(File.ReadAllText(Path.Combine(folder, name))).Keys.Order(StringComparer.Ordinal)
            select $"{name} {member}";
    }

    private static List<string> TermsOf(string index)
    {
        using var files = Lucene.Net.Store.FSDirectory.Open(index);
        using var reader = Lucene.Net.Index.DirectoryReader.Open(files);
        var fields = Lucene.Net.Index.MultiFields.GetFields(reader);
        List<string> all = [];
        foreach (string field in fields)
        {
            foreach (var term in fields.GetTerms(field))
            {
                all.Add($"{field}:{term.Term.Utf8ToString()}");
            }
        }

        return all;
    }
}
