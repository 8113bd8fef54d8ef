using System.Reflection;
using NetArchTest.Rules;
using Preford.Models;

namespace Preford.Tests;

public class ArchitectureTests
{
    private static readonly Assembly Core = typeof(Model).Assembly;

    private static readonly string[] Folders =
        ["Rankings", "Feedback", "Preferences", "Ordering", "Evaluation", "Fusion", "Models", "Learning", "Experiments"];

    private static readonly string[] Namespaces = ["Preford", .. Folders.Select(folder => $"Preford.{folder}")];

    private static IEnumerable<Type> CoreTypes =>
        Core.GetTypes().Where(type => type.Namespace?.StartsWith("Preford", StringComparison.Ordinal) == true);

    [Fact]
    public void Every_folder_has_its_place_in_the_order() => Assert.Equal(
        Namespaces.Order(), CoreTypes.Select(type => string.Join('.', type.Namespace!.Split('.').Take(2))).Distinct().Order());

    [Fact]
    public void Each_folder_uses_only_those_before_it() => Assert.All(Namespaces[..^1], (own, place) =>
    {
        string pattern = place == 0 ? "^Preford$" : $"^{own}";
        Assert.Empty(Users(Types.InAssembly(Core).That().ResideInNamespaceMatching(pattern).And(), Namespaces[(place + 1)..]));
    });

    [Fact]
    public void The_search_for_uses_finds_one_inside_a_method() =>
        Assert.Contains("Preford.Models.HedgeScorer", Users(Types.InAssembly(Core).That(), "Preford.Ordering"));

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

    private static IEnumerable<string> Users(Predicate types, params string[] used) =>
        types.HaveDependencyOnAny(used).GetTypes().Select(type => type.FullName);
}
