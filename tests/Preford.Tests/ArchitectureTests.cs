using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests;

public partial class ArchitectureTests
{
    private static readonly Assembly Core = typeof(Model).Assembly;

    private static readonly string[] Layers =
    [
        "", "Queries", "Features", "Feedback", "Preferences", "Ordering", "Evaluation", "Models", "Learning", "Serving",
        "Studies",
    ];

    private static readonly Dictionary<string, string> LayerOfType = ReadLayers();

    private static IEnumerable<Type> CoreTypes =>
        Core.GetTypes().Where(type => type.Namespace?.StartsWith("Preford", StringComparison.Ordinal) == true);

    [Fact]
    public void Every_folder_has_its_place_in_the_order()
    {
        Assert.Equal(Layers.Order(), LayerOfType.Values.Distinct().Order());
        Assert.Equal(CoreTypes.Select(type => OutermostName(type.FullName!)).Distinct().Order(), LayerOfType.Keys.Order());
    }

    [Fact]
    public void Each_folder_uses_only_those_before_it() => Assert.All(Layers[..^1], (layer, place) =>
    {
        string[] later =
        [
            .. CoreTypes.Where(type => !type.IsNested && Array.IndexOf(Layers, LayerOf(type.FullName!)) > place)
                .Select(type => type.FullName!),
        ];

        Assert.Equal([], Users(Types.InAssembly(Core).That(), later).Where(user => LayerOf(user) == layer));
    });

    [Fact]
    public void An_internal_type_is_in_the_namespace_of_its_layer() => Assert.All(
        CoreTypes.Where(type => !type.IsNested && !type.IsPublic),
        type => Assert.Equal(
            LayerOf(type.FullName!).Replace("Queries", "Rankings", StringComparison.Ordinal),
            type.Namespace!.Split('.').ElementAtOrDefault(1) ?? ""));

    [Theory]
    [InlineData("src/Preford.Cli")]
    [InlineData("src/Preford.Service")]
    public void The_tool_and_the_service_never_ask_which_kind_a_model_is(string project)
    {
        string kinds = string.Join('|', CoreTypes.Where(type => type.IsSubclassOf(typeof(Scorer))).Select(type => type.Name));
        var typeTest = new Regex($@"\b(is|is not|as|case) ({kinds})\b|\(({kinds})\)|\s({kinds})( \w+)? =>|Scorer\.Kind\b");

        Assert.Contains(SourcesOf("src/Preford"), path => typeTest.IsMatch(File.ReadAllText(path)));
        Assert.DoesNotContain(SourcesOf(project), path => typeTest.IsMatch(File.ReadAllText(path)));
    }

    [Fact]
    public void The_search_for_uses_finds_one_inside_a_method() =>
        Assert.Contains("Preford.Models.HedgeScorer", Users(Types.InAssembly(Core).That(), "Preford.Scratch`1"));

    [Fact]
    public void The_core_has_no_file_network_or_console_access() => Assert.Empty(
        Users(Types.InAssembly(Core).That(), "System.IO", "System.Net", "System.Console", "System.Diagnostics.Process"));

    [Fact]
    public void The_core_references_only_the_platform() =>
        Assert.All(Core.GetReferencedAssemblies(), name => Assert.StartsWith("System.", name.Name, StringComparison.Ordinal));

    [Fact]
    public void No_type_shares_a_folders_name()
    {
        HashSet<string> folders = [.. CoreTypes.SelectMany(type => type.Namespace!.Split('.'))];

        Assert.DoesNotContain(CoreTypes, type => folders.Contains(type.Name.Split('`')[0]));
    }

    private static string[] SourcesOf(string project) =>
        Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories);

    private static string OutermostName(string fullName) => fullName.Split('+', '/', '`')[0];

    private static string LayerOf(string fullName) => LayerOfType[OutermostName(fullName)];

    /// <summary>The folder that declares each type. Released types keep their namespaces, so those cannot tell.</summary>
    private static Dictionary<string, string> ReadLayers()
    {
        var layers = new Dictionary<string, string>();
        foreach (string path in SourcesOf("src/Preford"))
        {
            string text = File.ReadAllText(path), space = Namespace().Match(text).Groups[1].Value;
            string[] steps = Path.GetRelativePath(Repository.PathOf("src/Preford"), path).Split(Path.DirectorySeparatorChar);
            foreach (Match type in Declaration().Matches(text))
            {
                layers[$"{space}.{type.Groups[1].Value}"] = steps is [not "Json" and var folder, _, ..] ? folder : "";
            }
        }

        return layers;
    }

    [GeneratedRegex(@"^namespace (.+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|record|interface|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    private static IEnumerable<string> Users(Predicate types, params string[] used) =>
        types.HaveDependencyOnAny(used).GetTypes().Select(type => type.FullName);
}
