using System.CommandLine;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.Engines.OpenSearch;

namespace Preford.Cli.Flags;

/// <summary>The engine behind an INDEX: OpenSearch for an address, and the embedded one for a folder.</summary>
internal sealed class EngineFlags(Command command, bool indexes = false)
{
    private const string Variable = "PREFORD_OPENSEARCH_";

    private readonly Option<string[]> _fields = command.List(
        "--fields",
        "PART=NAME,...",
        "An OpenSearch index's own names for title, url, body and id. "
        + $"Credentials come from {Variable}USER and _PASSWORD, or _TOKEN, or _API_KEY.");

    public EmbeddingFlags Embedding { get; } = new(command, indexes);

    public Option[] Options => [_fields, .. Embedding.Options];

    public static bool IsAddress(string index) =>
        index.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || index.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Credentials come from the environment, since other users of a machine can read a command line.</summary>
    public static OpenSearchCredentials? Credentials(Func<string, string?> environment)
    {
        return (Read("USER"), Read("PASSWORD"), Read("TOKEN"), Read("API_KEY")) switch
        {
            (null, null, null, null) => null,
            ({ } user, { } password, null, null) => OpenSearchCredentials.Basic(user, password),
            (null, null, { } token, null) => OpenSearchCredentials.Bearer(token),
            (null, null, null, { } key) => OpenSearchCredentials.ApiKey(key),
            _ => throw new InvalidInputException(
                "The credentials for OpenSearch are incomplete, or of several kinds. "
                + $"Set {Variable}USER and {Variable}PASSWORD, or {Variable}TOKEN, or {Variable}API_KEY."),
        };

        string? Read(string name) => environment(Variable + name) is { Length: > 0 } value ? value : null;
    }

    public SearchEngine Open(ParseResult line, string index, CancellationToken cancellation = default)
    {
        if (IsAddress(index))
        {
            return OpenSearchEngine.OpenAsync(Cluster(line, index), cancellation).GetAwaiter().GetResult();
        }

        return LuceneEngine.OpenLazily(Folder(line, index), recorded => Embedding.Load(line, recorded, Embedding.Source(line)));
    }

    /// <summary>The path of an index in a folder.</summary>
    public string Folder(ParseResult line, string index)
    {
        line.Refuse("with an index in a folder", _fields);
        return index;
    }

    public OpenSearchOptions Cluster(ParseResult line, string index)
    {
        // The address is not quoted, as it may hold a password.
        if (index.Contains('@', StringComparison.Ordinal))
        {
            throw new InvalidInputException(
                $"The index's address holds credentials. Put them in {Variable}USER and {Variable}PASSWORD instead.");
        }

        if (!Uri.TryCreate(index.TrimEnd('/'), UriKind.Absolute, out Uri? url)
            || url is not { Query: "", Fragment: "", Segments: [_, .., string name] })
        {
            throw new InvalidInputException(
                "The index's address must be a node's address and then the index's name, as in http://localhost:9200/docs.");
        }

        return new(new(url, "."), Uri.UnescapeDataString(name))
        {
            Fields = Fields(line),
            Credentials = Credentials(Environment.GetEnvironmentVariable),
        };
    }

    private OpenSearchFields Fields(ParseResult line)
    {
        var fields = new OpenSearchFields();
        HashSet<string> mapped = [];
        foreach (string pair in line.GetValue(_fields) ?? [])
        {
            string[] sides = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            fields = sides switch
            {
                ["title", { Length: > 0 } name] => fields with { Title = name },
                ["url", { Length: > 0 } name] => fields with { Url = name },
                ["body", { Length: > 0 } name] => fields with { Body = name },
                ["id", { Length: > 0 } name] => fields with { Id = name == "_id" ? null : name },
                _ => throw new InvalidInputException(
                    $"--fields has \"{pair}\". Write title=NAME, url=NAME, body=NAME or id=NAME."),
            };
            if (!mapped.Add(sides[0]))
            {
                throw new InvalidInputException($"--fields maps {sides[0]} twice. Give it one field.");
            }
        }

        return fields;
    }
}
