namespace Preford;

/// <summary>Looks things up by a name as people write it: case, hyphens and underscores do not matter.</summary>
internal static class Names
{
    /// <summary>The one with this name. Of each one's names, an error lists the first.</summary>
    public static T Find<T>(IReadOnlyList<T> all, string name, string what, Func<T, string[]> namesOf)
        where T : class =>
        all.FirstOrDefault(one => namesOf(one).Select(Plain).Contains(Plain(name)))
        ?? throw new InvalidInputException(
            $"There is no {what} \"{name}\". Use one of {string.Join(", ", all.Select(one => namesOf(one)[0]))}.");

    private static string Plain(string name) => string.Concat(name.Split('-', '_')).ToLowerInvariant();
}
