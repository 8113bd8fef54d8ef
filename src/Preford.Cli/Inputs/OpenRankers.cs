using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Search.Files;

namespace Preford.Cli.Inputs;

/// <summary>The rankers of a rankers file, or the general ones, with their engines open.</summary>
/// <remarks><paramref name="open"/> gets null for the index that the command was given.</remarks>
internal sealed class OpenRankers(string? path, Func<string?, SearchEngine> open, double? deadline, CommandIo io) : IDisposable
{
    public RankerSet Set { get; } = new(
        path is null ? RankerFile.General : io.Read("Reading rankers", context => RankerFile.Read(path, context)),
        open,
        deadline);

    public Metasearch Metasearch => Set.Metasearch;

    /// <summary>Refuses queries on which every template would abstain, and names the slots that nothing fills.</summary>
    /// <param name="queries">All that will be asked.</param>
    /// <param name="remedy">How to fill the slot of a given name.</param>
    /// <param name="io">Takes the warning.</param>
    public void CheckSlots(IReadOnlyList<SearchQuery> queries, Func<string, string> remedy, CommandIo io)
    {
        string[] needed = [.. Set.Lines.SelectMany(line => line.Template.Slots).Distinct()];
        string[] missing = [.. needed.Where(slot => !queries.Any(query => query.Slots.ContainsKey(slot)))];
        string advice = missing.Length > 0
            ? $"Nothing fills {{{string.Join("}, {", missing)}}}; {remedy(missing[0])}."
            : "Give a query with a letter or a digit in it.";
        if (queries.All(Set.Abstains))
        {
            throw new InvalidInputException($"There is nothing to search for. {advice}");
        }

        if (missing.Length > 0)
        {
            io.Warn($"Some templates abstain. {advice}");
        }
    }

    /// <summary>Each id's document. If an engine fails, its titles and snippets are missing, with a warning.</summary>
    public Document?[] Fetch(string[] ids, CommandIo io) =>
        Set.FetchAsync(ids, failure => io.Warn(RankerSet.CaptionWarning(failure)), io.Cancellation).GetAwaiter().GetResult();

    public void Dispose() => Set.Dispose();
}
