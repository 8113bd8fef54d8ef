using System.Security.Cryptography;
using System.Text;
using Preford.Formats.Files;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.FanOut;

namespace Preford.Reproduction.Manuals;

/// <summary>A folder of HTML pages with an index that gives each query's answer. It is one domain of the experiment.</summary>
internal abstract class Manual
{
    private const int MostQueriesForPage = 3;
    private const int MostBytes = 64 << 20;

    /// <exception cref="InvalidInputException">The folder lacks the file that holds the answers.</exception>
    protected Manual(string folder, string answersFile, string package)
    {
        (Folder, AnswersPath) = (folder, Path.Combine(folder, answersFile));
        if (!File.Exists(AnswersPath))
        {
            throw new InvalidInputException(
                $"{AnswersPath}: there is no such file. Install it with \"apt-get install {package}\", or name its folder.");
        }
    }

    public abstract string Name { get; }

    public abstract IReadOnlyList<(string Name, string Text)> Templates { get; }

    public string Folder { get; }

    protected string AnswersPath { get; }

    /// <summary>Its pages, without indexes, tables of contents and page sources.</summary>
    public Document[] ReadPages(WorkContext context) =>
        [.. DocumentFolder.Read(Folder, context, id => id.EndsWith(".html", StringComparison.Ordinal) && !IsNavigation(id))];

    /// <summary>At most three for each page: those whose slots have the lowest SHA-256, which favours no kind of query.</summary>
    public KnownItemQuery[] QueriesOf(IReadOnlyList<Document> pages) =>
    [
        .. Candidates(pages.Select(page => page.Id).ToHashSet(), new(pages)).Distinct()
            .GroupBy(query => query.Answer).OrderBy(page => page.Key, ByteOrder.Instance)
            .SelectMany(page => page.OrderBy(Digest, ByteOrder.Instance).Take(MostQueriesForPage)),
    ];

    protected static string PageOf(string link) => link.Split('#')[0];

    protected abstract bool IsNavigation(string id);

    protected abstract IEnumerable<KnownItemQuery> Candidates(IReadOnlySet<string> pages, Mentions mentions);

    protected string MarkupOf(string id) => InputFile.ReadText(Path.Combine(Folder, id), MostBytes);

    private static string Digest(KnownItemQuery query) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{query.Name}\t{query.Last}\t{query.Place}")));
}

/// <summary>A search for one page: the text of its slots, and the id of that page.</summary>
internal sealed record KnownItemQuery(string Name, string Last, string Place, string Answer)
{
    public SearchQuery ToSearch() => new(Name, new Dictionary<string, string> { ["last"] = Last, ["place"] = Place });
}
