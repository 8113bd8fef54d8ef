using System.Text.Json;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Search.Files;
using Preford.Search.Templates;
using Preford.Tests.Search.Engines.OpenSearch;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Pages;

/// <summary>A running service with something for the pages to show: traffic for the model "shop", or an index.</summary>
internal sealed class Site(RunningService service, TempFolder folder, NodeIndex? node) : IAsyncDisposable
{
    public const string RankKey = "a-key-for-ranking-in-tests", AdminKey = "a-key-for-administration-in-tests";

    public static Dictionary<string, string[]> Opposed => new() { ["bm25"] = ["a", "b", "c"], ["dense"] = ["c", "b", "a"] };

    /// <summary>Seven documents that only the ranker "body" finds for "pool", and seven that only "title" finds.</summary>
    public static Document[] Pools =>
    [
        .. Enumerable.Range(1, 7).SelectMany(rank => new Document[]
        {
            new($"body-{rank}", $"Note {rank}", $"body-{rank}", Words("pool", rank)),
            new($"title-{rank}", Words("Pool", rank), $"title-{rank}", $"Connections, part {rank}"),
        }),
    ];

    public static string[] Commands => ["stash", "rebase", "merge", "fetch", "bisect", "blame"];

    /// <summary>Seven documents for each command. The ranker "body" finds them all, and "title" only the first.</summary>
    public static Document[] Manual =>
    [
        .. from command in Commands
           from rank in Enumerable.Range(1, 7)
           select new Document($"{command}-{rank}", rank == 1 ? command : "Note", $"{command}-{rank}", Words(command, rank)),
    ];

    public RunningService Service => service;

    public Uri Address => new(service.Url);

    public static async Task<Site> StartAsync(
        Backing backing = Backing.Embedded, bool hasKeys = false, Document[]? documents = null, TimeProvider? clock = null)
    {
        string? database = backing == Backing.Postgres ? Postgres.NewDatabase() : null;
        NodeIndex? node = backing == Backing.OpenSearch ? new() : null;
        var folder = new TempFolder();
        RankerSet? rankers = null;
        if (documents is not null)
        {
            SearchEngine engine = await IndexAsync(documents, folder, node);
            rankers = new([OnField("body"), OnField("title")], _ => engine);
        }

        RunningService service = await RunningService.StartAsync(options =>
        {
            options.Database = database ?? options.Database;
            options.Clock = clock ?? options.Clock;
            options.Rankers = rankers;
            options.RankKeys = hasKeys ? [RankKey] : [];
            options.AdminKeys = hasKeys ? [AdminKey] : [];
        });
        return new(service, folder, node);
    }

    /// <summary>Returns the impression.</summary>
    public async Task<string> RankAsync(Dictionary<string, string[]> lists, string model = "shop", string? context = null)
    {
        var rankings = lists.ToDictionary(list => list.Key, list => list.Value.Select(id => new { id }));
        return (await service.PostAsync("/v1/rank", new { model, rankings, context })).Impression;
    }

    public async Task ClickAsync(string impression, params string[] clicked) =>
        (await service.PostAsync("/v1/feedback", new { impression, clicked, done = true })).Succeeded();

    /// <summary>Each click makes a version of its own.</summary>
    public async Task TeachAsync(Dictionary<string, string[]> lists, string clicked, int times, string? context = null)
    {
        for (int time = 0; time < times; time++)
        {
            await ClickAsync(await RankAsync(lists, context: context), clicked);
            await service.LearnAsync("shop");
        }
    }

    public async Task InterleaveAsync(object request, string model = "shop") =>
        (await service.PutAsync($"/v1/models/{model}/interleaving", request)).Succeeded();

    /// <summary>The search page's impressions, oldest first, each as its clicked ids.</summary>
    public async Task<string[]> SearchClicksAsync()
    {
        // Impressions are written in order, and looking one up waits for its write.
        (await service.GetAsync($"/v1/impressions/{await RankAsync(Opposed, model: "later")}")).Succeeded();
        return
        [
            .. (await service.GetAsync("/v1/models/search/impressions")).Json("impressions").EnumerateArray().Reverse()
                .Select(impression => string.Join(' ', impression.GetProperty("clicked").EnumerateArray())),
        ];
    }

    public async Task<JsonElement> StatusAsync(string model = "shop") => (await service.LearnAsync(model)).Json();

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        service.Options.Rankers?.Dispose();
        node?.Dispose();
        folder.Dispose();
    }

    private static async Task<SearchEngine> IndexAsync(Document[] documents, TempFolder folder, NodeIndex? node)
    {
        if (node is null)
        {
            LuceneEngine.Build(folder.PathOf("index"), documents);
            return LuceneEngine.Open(folder.PathOf("index"));
        }

        await node.BuildAsync(documents);
        return await node.OpenAsync();
    }

    private static RankerLine OnField(string field) => new(field, null, 100, QueryTemplate.Parse($"{field}:{{query}}"));

    /// <summary>Texts of one length, in which the word is rarer at each rank.</summary>
    private static string Words(string word, int rank) =>
        string.Join(' ', Enumerable.Repeat(word, 8 - rank).Concat(Enumerable.Repeat("side", rank)));
}

/// <summary>What stands in for SQLite or for the embedded index, if anything.</summary>
public enum Backing
{
    Embedded,
    Postgres,
    OpenSearch,
}
