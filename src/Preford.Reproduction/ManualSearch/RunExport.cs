using Preford.Reproduction.Manuals;
using Preford.Search.Files;

namespace Preford.Reproduction.ManualSearch;

/// <summary>A domain's searches as files that the other commands, and other tools, can read.</summary>
internal static class RunExport
{
    /// <summary>Each file's path below the output folder, and how to make its text.</summary>
    public static IEnumerable<(string Path, Func<SearchedManual, string> Text)> FilesOf(Manual manual)
    {
        string folder = manual.Name.ToLowerInvariant();
        yield return (Path.Combine(folder, "qrels.txt"), Qrels);
        yield return (Path.Combine(folder, "queries.tsv"), Queries);
        foreach ((int column, (string name, _)) in manual.Templates.Index())
        {
            yield return (Path.Combine(folder, "runs", $"{name}.run"), searched => Run(searched, column));
        }
    }

    private static string Qrels(SearchedManual searched) =>
        string.Concat(searched.Queries.Select(query => $"{query.Id} 0 {RunLines.OneWord(query.Query.Answer)} 1\n"));

    private static string Queries(SearchedManual searched) => "id\tname\tlast\tplace\n" + string.Concat(
        searched.Queries.Select(query => $"{query.Id}\t{query.Query.Name}\t{query.Query.Last}\t{query.Query.Place}\n"));

    private static string Run(SearchedManual searched, int column) => string.Concat(
        searched.Queries.Select(query => RunLines.Of(query.Id, query.Hits[column].Ranker, query.Hits[column].Hits)));
}
