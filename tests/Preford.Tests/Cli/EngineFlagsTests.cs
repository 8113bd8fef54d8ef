using Preford.Cli.Flags;
using Preford.Search.Engines.OpenSearch;
using Preford.Tests.Search.Engines.OpenSearch;
using Preford.Tests.Support;

namespace Preford.Tests.Cli;

public class EngineFlagsTests : CommandTest
{
    [Fact]
    public async Task An_address_is_indexed_on_OpenSearch_under_the_mapped_names()
    {
        using var index = new NodeIndex();

        Assert.Equal(1, Index(index.Url, "--fields", "title=heading,body=text", "--json").Number("documents"));

        using OpenSearchEngine engine = await index.OpenAsync(new() { Title = "heading", Body = "text" });
        Assert.Equal("guide/fox.md", await engine.IdsAsync("+title:fox +den"));
    }

    [Theory]
    [InlineData("heading", "--fields has \"heading\"")]
    [InlineData("name=heading", "Write title=NAME")]
    [InlineData("title=", "--fields has \"title=\"")]
    [InlineData("title=a,title=b", "maps title twice")]
    [InlineData("title=body", "mapped to one field")]
    public void A_wrong_mapping_is_refused(string fields, string words)
    {
        using var index = new NodeIndex();

        Index(index.Url, "--fields", fields).Refused(words);
    }

    [Fact]
    public void A_folder_takes_no_mapping() => Index(Folder.PathOf("index"), "--fields", "title=a").Refused("--fields", "folder");

    [Fact]
    public void An_address_needs_an_index_and_may_hold_no_password()
    {
        using var index = new NodeIndex();

        ToolRun withPassword = Index(index.Url.Replace("://", "://ann:s3cret@", StringComparison.Ordinal));

        withPassword.Refused("PREFORD_OPENSEARCH_PASSWORD");
        Assert.DoesNotContain("s3cret", withPassword.Error);
        Index(new Uri(index.Url).GetLeftPart(UriPartial.Authority)).Refused("the index's name");
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("USER PASSWORD", "Basic eDp4")]
    [InlineData("TOKEN", "Bearer x")]
    [InlineData("API_KEY", "ApiKey x")]
    public void Credentials_come_from_the_environment(string variables, string? header) =>
        Assert.Equal(header, Credentials(variables)?.Header.ToString());

    [Theory]
    [InlineData("USER")]
    [InlineData("PASSWORD")]
    [InlineData("TOKEN API_KEY")]
    public void Half_a_credential_or_two_are_refused(string variables) =>
        Expect.Refusal(() => Credentials(variables), "incomplete, or of several kinds");

    private static OpenSearchCredentials? Credentials(string variables) =>
        EngineFlags.Credentials(name => variables.Split(' ').Any(set => name == $"PREFORD_OPENSEARCH_{set}") ? "x" : null);

    private ToolRun Index(string index, params string[] flags)
    {
        Folder.Write("docs/guide/fox.md", "# The fox\n\nIt lives in a den.\n");
        return ToolRun.Of(["index", Folder.PathOf("docs"), "-o", index, .. flags]);
    }
}
