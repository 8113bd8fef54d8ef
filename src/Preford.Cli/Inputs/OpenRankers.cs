using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Models;
using Preford.Search.FanOut;
using Preford.Search.Files;

namespace Preford.Cli.Inputs;

/// <summary>
/// The rankers of a rankers file, or those that a model names, or else the default ones, with their engines open.
/// </summary>
internal sealed class OpenRankers : IDisposable
{
    public OpenRankers(
        ParseResult line, EngineFlags engines, string index, string? path, CommandIo io,
        Model? model = null, double? deadline = null)
    {
        IReadOnlyList<RankerLine>? lines =
            path is not null ? io.Read("Reading rankers", context => RankerFile.Read(path, context))
            : model is not null && DefaultRankers.NamedBy(model) is [_, ..] named ? named
            : null;
        Set = new(lines, engine => engines.Open(line, engine ?? index, io.Cancellation), deadline);
        if (engines.Embedding.IsGiven(line) && !Set.Lines.Any(ranker => ranker.Template.NeedsVectors))
        {
            Set.Dispose();
            line.Refuse("where no ranker searches vectors, which need an index made with --embed", engines.Embedding.Options);
        }
    }

    public RankerSet Set { get; }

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

    public void Dispose() => Set.Dispose();
}
