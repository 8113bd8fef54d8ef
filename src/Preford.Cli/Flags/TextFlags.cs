using System.CommandLine;
using Preford.Formats.Text;
using Preford.Rankings;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Files;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The texts of the queries and the items, which a judge is shown.</summary>
internal sealed class TextFlags(Command command)
{
    public Option<string?> Queries { get; } =
        command.Text("--queries", "FILE", "The queries' texts: lines of an id, a tab and the text, or a table.");

    public Option<string?> Documents { get; } =
        command.Text("--documents", "PATH", "The items' texts: a JSON Lines file, or a folder as preford index reads it.");

    public string?[] Paths(ParseResult line) => [line.GetValue(Queries), line.GetValue(Documents)];

    /// <summary>Refuses to go on without a text that a model needs.</summary>
    public static void Require(ParseResult line, params Option<string?>[] flags)
    {
        if (Array.Find(flags, flag => line.GetValue(flag) is null) is { } missing)
        {
            throw new InvalidInputException($"A language model needs the texts. Give {missing.Name} {missing.HelpName}.");
        }
    }

    public Func<string, string?>? ReadQueries(ParseResult line, CommandIo io) =>
        line.GetValue(Queries) is { } path
        && io.For("queries").Read("Reading queries", own => QueryFile.Read(path, own, anyIds: true)) is var all
            ? id => all.GetValueOrDefault(id)?.Text
            : null;

    /// <summary>Keeps only the documents that the source lists, so a collection may be larger than memory.</summary>
    public Func<string, QuestionPart?>? ReadDocuments(ParseResult line, CommandIo io, QuerySource source)
    {
        if (line.GetValue(Documents) is not { } path)
        {
            return null;
        }

        var pools = source.Queries.Select(query => source.PoolOf(query));
        HashSet<string> listed = [.. pools.SelectMany(pool => Enumerable.Range(0, pool.Count).Select(pool.IdOf))];
        Dictionary<string, QuestionPart> documents = io.Read("Reading documents", context =>
            (Directory.Exists(path) ? DocumentFolder.Read(path, context) : ReadLines(path, listed, context))
            .Where(document => listed.Contains(document.Id))
            .ToDictionary(document => document.Id, document => new QuestionPart(document.Id, document.Body, document.Title)));
        return documents.GetValueOrDefault;
    }

    /// <summary>As in a folder, the first of two documents with one id counts.</summary>
    private static IEnumerable<Document> ReadLines(string path, HashSet<string> listed, WorkContext context)
    {
        HashSet<string> seen = [];
        foreach (PendingDocument line in JsonLinesDocumentReader.Read(path, context.Progress))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Document document = line.Parse().Document;
            if (listed.Contains(document.Id) && !seen.Add(document.Id))
            {
                context.Warn($"Skipped {line.Place}: an earlier document has the id {Excerpt.Quoted(document.Id)}.");
                continue;
            }

            yield return document;
        }
    }
}
