using System.Buffers;
using Preford.Formats.Text;

namespace Preford.Service.Contracts;

/// <summary>Checks of single values in a request.</summary>
internal static class Expect
{
    private static readonly SearchValues<char> NameCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-");

    public static bool IsId(string? id) => id is { Length: > 0 and <= ServiceLimits.IdLength };

    public static InvalidInputException NotAnId(string path, string? id) => new(
        Invariant($"{path} {(id is null ? "is missing" : Invariant($"has {id.Length:N0} characters"))}. ")
        + Invariant($"Give an id of 1 to {ServiceLimits.IdLength:N0} characters."));

    public static void Id(string path, string? id)
    {
        if (!IsId(id))
        {
            throw NotAnId(path, id);
        }
    }

    /// <summary>A list of up to <see cref="ServiceLimits.Feedback"/> ids, or null.</summary>
    public static string[]? Ids(string name, ItemId[]? ids)
    {
        Between($"The length of {name}", ids?.Length, 0, ServiceLimits.Feedback);
        return ids?.Select((id, at) => IsId(id) ? id.Text! : throw NotAnId(Invariant($"{name}[{at}]"), id)).ToArray();
    }

    /// <summary>Null passes.</summary>
    public static void Between(string what, long? value, long min, long max)
    {
        if (value < min || value > max)
        {
            throw new InvalidInputException(Invariant($"{what} is {value}. Give {min} to {max:N0}."));
        }
    }

    /// <summary>The characters are limited, since the name is used unescaped in paths, file names and metrics.</summary>
    public static string ModelName(string? name) =>
        name is { Length: <= ServiceLimits.ModelNameLength } and [not '.', ..] && !name.AsSpan().ContainsAnyExcept(NameCharacters)
            ? name
            : throw new InvalidInputException(
                Invariant($"The model's name is {Excerpt.Quoted(name)}. Give 1 to {ServiceLimits.ModelNameLength} ")
                + "ASCII letters, digits, hyphens, underscores or dots, and start with no dot.");
}
