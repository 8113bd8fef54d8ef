// Calls every public member of the first release, and prints what it gets. scripts/check-packages builds it against that
// release and against today's packages. It stands for users' code, so it must never be changed to suit the libraries.
using System.Globalization;
using System.Net;
using Microsoft.Extensions.VectorData;
using Preford;
using Preford.Exact;
using Preford.Experiments;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Ordering;
using Preford.Ordering.Voting;
using Preford.Rankings;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.Engines.OpenSearch;
using Preford.Search.FanOut;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var random = new Random(1);
CancellationToken cancellation = CancellationToken.None;
Dictionary<string, double> weights = new() { ["keyword"] = 2, ["vector"] = 0.5 };

UseFormulas();
Model learned = UseBatchLearners();
UseOnlineLearners(learned);
UseInterleaving(learned);
UseConsensus();
await UseMetasearch();
await UseOpenSearch();
UseRecords();

void UseFormulas()
{
    Model[] models =
    [
        Model.Rrf(), Model.Rrf(weights, k: 10), Model.CombSum(), Model.CombSum(weights), Model.Blend(), Model.Blend(weights),
        Model.Named("borda"), Model.Named(method: "wsum", weights: weights, norm: "z-score"),
        Model.Named("rbc", parameters: new Dictionary<string, double> { ["phi"] = 0.8 }),
    ];
    Array.ForEach(models, model => Describe("formula", model));

    // The ways to pass rankings, which a new overload could make ambiguous.
    Ranking<Item>[] array = Query();
    ReadOnlySpan<Ranking<Item>> span = array;
    Print("calls", Model.Rrf().Rank(array)[0].Id, Model.Rrf().Rank(span, 1)[0].Id, Model.Rrf().Rank(array.AsSpan(1))[0].Id);
    Print("calls", Model.Rrf().Rank([array[0], array[1]])[0].Id, Model.Rrf().Rank<Item>(rankings: [.. array], top: 2).Length);
    Print("calls", Model.Rrf().Explain([array[0]]).Length, Model.Rrf().Check([array[0], array[1]]).Count);
    Print("calls", Model.Rrf().Rank<Item>([]).Length, array[0].Ranker, array[0].Count, new Ranking<Item>().Count);
    Print("check", Model.Rrf().Check([Ranking.Ordered("twice", ["a", "a"], id => id)]).Count);
    Print("refusals", Catch(() => Model.FromJson("{}")), Catch(() => Model.Named("?")));
    Print("faults", new InvalidInputException("a").Message, new InvalidInputException("a", new IOException("b")).InnerException);
}

Model UseBatchLearners()
{
    var grades = Enumerable.Range(0, 4).ToDictionary(item => $"d{item}", item => item < 2 ? 2.0 : 1);
    List<Example> examples = [];
    for (int query = 0; query < 20; query++)
    {
        examples.Add(Example.Judged(Query(), grades));
        examples.Add(Example.Judged([.. Query()], grades, context: "sku"));
        examples.Add(Example.Compared(Query(), [("d0", "d5", 1), ("d1", "d4", 0.5)]));
        examples.Add(Example.Compared([.. Query()], [("d3", "d0", 1)], "question"));
    }

    var options = new HedgeOptions { Beta = 0.9, FixedShare = 0.01, Priors = weights, Unlisted = Unlisted.Abstain };
    Print("options", options.Beta, options.FixedShare, options.Priors!.Count, options.Unlisted, new HedgeOptions().Beta);
    Describe("hedge", Learner.Hedge(examples));
    Describe("hedge", Learner.Hedge(examples, new() { Unlisted = Unlisted.Last, Beta = 0.95 }));
    Describe("hedge", Learner.Hedge(examples, options, cancellation));
    Describe("additive", Learner.Additive([.. examples.Take(9)]));
    Model additive = Learner.Additive(examples, cancellation);
    Describe("additive", additive);
    Describe("context", additive.For("sku"));
    Describe("no context", additive.For(null));
    return additive;
}

void UseOnlineLearners(Model start)
{
    var options = new OnlineOptions { Exploration = 2, Seed = 7, Start = start };
    Print("options", options.Exploration, options.Seed, options.Start == start, new OnlineOptions().Exploration);
    var example = Example.Compared(Query(), [("d0", "d5", 1), ("d1", "d4", 1)]);
    OnlineLearner[] learners =
    [
        OnlineLearner.Additive(), OnlineLearner.Additive(options), OnlineLearner.Additive(new() { Exploration = 0 }),
        OnlineLearner.Hedge(), OnlineLearner.Hedge(new() { Beta = 0.8 }, start: Learner.Hedge([example])),
    ];
    foreach (OnlineLearner learner in learners)
    {
        for (int round = 0; round < 10; round++)
        {
            Impression<Item> shown = learner.Rank(Query(), top: 5, context: round % 2 == 0 ? "sku" : null, explore: false);
            Impression other = learner.Rank([.. Query()], 10, null, explore: false);
            int clicks = learner.Learn(shown, ["d1", "never shown"]), pairs = learner.LearnPairs(other, [("d2", "d5")]);
            Print("round", shown.Context, string.Join(' ', shown.Ids), shown.Hits[0].Item.Id, shown.Hits[0].Score, clicks, pairs);
        }

        var resumed = OnlineLearner.FromJson(learner.ToJson());

        // How much a learner explores is no promise, but a resumed one must explore as the saved one would.
        bool isSame = resumed.Rank(Query()).Ids.SequenceEqual(learner.Rank(Query()).Ids);
        Print("resumed", resumed.ImpressionsLearned, resumed.FeedbackIgnored, isSame);
        Describe("online", resumed.Model);
    }
}

void UseInterleaving(Model challenger)
{
    Interleaving[] tests = [new(challenger, Model.Rrf()), new(challenger, incumbent: Model.Blend(), new(90, 10, 5), seed: 3)];
    foreach (Interleaving test in tests)
    {
        for (int round = 0; round < 10; round++)
        {
            Draft<Item> draft = round % 2 == 0 ? test.Rank(Query()) : test.Rank([.. Query()], top: 6, context: "sku");
            Print("draft", string.Join(' ', draft.Impression.Ids.Zip(draft.Teams)), test.Credit(draft, ["d3", "never shown"]));
        }

        InterleavingCounts counts = test.Counts;
        Print("counts", counts.Wins, counts.Losses, counts.Ties, counts.WinRate, counts.Low, counts.High, counts.Verdict);
    }

    Print("teams", (int)Team.Neither, (int)Team.Challenger, (int)Team.Incumbent, new InterleavingCounts().Verdict);
}

void UseConsensus()
{
    string[][] ballots = [["pear", "fig", "plum"], ["fig", "pear"], ["pear", "plum", "fig"], ["plum", "pear", "fig", "lime"]];
    OrderMethod[] methods =
        [OrderMethod.Auto, OrderMethod.Greedy, OrderMethod.SccGreedy, OrderMethod.Random, OrderMethod.Search, OrderMethod.Exact];
    foreach (OrderMethod method in methods)
    {
        var options = new ConsensusOptions
        {
            Method = method,
            Iterations = method == OrderMethod.Search ? 100 : null,
            Time = TimeSpan.FromMinutes(1),
            Seed = 2,
            Unlisted = Unlisted.Last,
            Clock = TimeProvider.System,
        }.WithExactSolver();
        Print("options", options.Method, options.Iterations, options.Time, options.Seed, options.Unlisted, options.Clock);
        Show(Consensus.OfBallots(ballots, options, cancellation));
    }

    Show(Consensus.OfBallots(ballots));
    Show(Consensus.OfComparisons([("a", "b"), ("a", "b"), ("b", "c"), ("b", "c"), ("c", "a")], new() { Seed = 1 }));

    static void Show(Consensus found)
    {
        Print("consensus", string.Join(' ', found.Order), found.NetAgreement, found.UpperBound, found.TotalWeight);
        Print("proof", found.IsOptimal, found.IsOnlyBest, string.Join(' ', found.Overruled));
    }
}

async Task UseMetasearch()
{
    DirectoryInfo folder = Directory.CreateTempSubdirectory();
    string notes = folder.CreateSubdirectory("notes").FullName, path = Path.Combine(folder.FullName, "index");
    File.WriteAllText(Path.Combine(notes, "pool.md"), "# Connection pool\n\nA pool keeps each connection open.");
    File.WriteAllText(Path.Combine(notes, "threads.md"), "# Threads\n\nThey come from a pool.");
    Print("index", LuceneEngine.Build(path, DocumentFolder.Read(notes, Console.WriteLine, cancellation), cancellation));

    LuceneEngine lucene = LuceneEngine.Open(path);
    SearchEngine engine = lucene;
    var metasearch = new Metasearch(
    [
        Ranker.Template("words", engine, "{query}"),
        Ranker.Template("title", lucene, "title:{topic}", depth: 5),
        Ranker.From("faq", (query, _) => Task.FromResult<IEnumerable<SearchHit>>([new("faq", query.Text.Length)])),
        Ranker.From("broken", (_, _) => throw new SearchException("It is down.", new IOException())),
        Ranker.Vector("text", new VectorStore(), item => item.Id),
        Ranker.Vector("vector", new VectorStore(), item => item.Id, (_, _) => Task.FromResult(ReadOnlyMemory<float>.Empty), 1),
    ])
    { Deadline = TimeSpan.FromMinutes(1), Clock = TimeProvider.System };
    var query = new SearchQuery("connection pool", new Dictionary<string, string> { ["topic"] = "threads" });
    Answers answers = await metasearch.AskAsync(query, cancellation);

    Print("query", query.Text, query.Slots["topic"], metasearch.Deadline, metasearch.Clock);
    Print("ranker", Ranker.Template("name", engine, "words").Name);
    Print("hits", string.Join(' ', Model.Rrf().Rank(answers.Rankings).Select(hit => $"{hit.Item.Id}={hit.Score:F4}")));
    Print("failures", string.Join(' ', answers.Failures.Select(failure => $"{failure.Ranker}: {failure.Cause.Message}")));
    Print("plain", (await metasearch.AskAsync(new("pool"))).Rankings.Length);
    Print("fetched", (await engine.FetchAsync(["pool.md"]))[0], (await lucene.FetchAsync(["none"], cancellation))[0]);
    engine.Dispose();
    folder.Delete(recursive: true);
}

async Task UseOpenSearch()
{
    var fields = new OpenSearchFields { Id = "key", Title = "name", Url = "link", Body = "text" };
    Print("fields", fields.Id, fields.Title, fields.Url, fields.Body, new OpenSearchFields());
    OpenSearchCredentials[] kinds =
        [OpenSearchCredentials.Basic("me", "pw"), OpenSearchCredentials.Bearer("token"), OpenSearchCredentials.ApiKey("key")];
    foreach (OpenSearchCredentials credentials in kinds)
    {
        using var node = new RefusingNode();
        var options = new OpenSearchOptions(new("http://127.0.0.1"), "docs")
        {
            Credentials = credentials,
            Fields = fields,
            Handler = node,
            Clock = TimeProvider.System,
        };
        Print("options", options.Credentials == credentials, options.Fields == fields, options.Handler == node, options.Clock);
        Print("open", Catch(() => Fetch(options).GetAwaiter().GetResult()), node.Authorization);
        Print("build", await OpenSearchEngine.BuildAsync(options, [new("a", "A", "a.md", "text")], cancellation)
            .ContinueWith(build => build.Exception?.InnerException?.GetType(), TaskScheduler.Default));
    }

    async Task Fetch(OpenSearchOptions options)
    {
        using OpenSearchEngine engine = await OpenSearchEngine.OpenAsync(options, cancellation);
        await engine.FetchAsync(["a"], cancellation);
    }
}

void UseRecords()
{
    Hit<int> hit = new Hit<int>(0, "", 0) with { Item = 1, Id = "a", Score = 2 };
    var (item, id, score) = hit;
    Compare(hit, hit with { }, hit == new Hit<int>(), hit != new Hit<int>(), hit.Equals(hit), hit.Item, item, id, score);

    Share share = new Share("", null, 0) with { Ranker = "r", Rank = 1, Score = 2 };
    var (ranker, rank, part) = share;
    Compare(share, share with { }, share == new Share(), share != new Share(), share.Equals(share), ranker, rank, part);

    ExplainedHit<int> why = new ExplainedHit<int>(0, "", 0, []) with { Item = 1, Id = "a", Score = 2, Shares = [share] };
    (item, id, score, IReadOnlyList<Share> shares) = why;
    Compare(why, why with { }, why == (why with { }), why != (why with { }), why.Equals(why));
    Print("members", why.Item, item, id, score, shares[0]);

    var pair = new OverruledPreference("", "", 0, 0) with { Winner = "a", Loser = "b", Wins = 2, Losses = 1 };
    var (winner, loser, wins, losses) = pair;
    Compare(pair, pair with { }, pair == (pair with { }), pair != (pair with { }), pair.Equals(pair));
    Print("members", pair.Winner, pair.Loser, pair.Wins, pair.Losses, winner, loser, wins, losses);

    Document page = new Document("", "", "", "") with { Id = "a", Title = "A", Url = "a.md", Body = "text" };
    (id, string title, string url, string body) = page;
    Compare(page, page with { }, page == (page with { }), page != (page with { }), page.Equals(page));
    Print("members", page.Id, page.Title, page.Url, page.Body, id, title, url, body);

    SearchHit found = new SearchHit("", 0) with { Id = "a", Score = 2 };
    (id, score) = found;
    Compare(found, found with { }, found == (found with { }), found != (found with { }), found.Equals(found));
    Print("members", found.Score, id, score);

    RankerFailure failure = new RankerFailure("", new IOException()) with { Ranker = "r", Cause = new SearchException("down") };
    (ranker, Exception cause) = failure;
    Compare(failure, failure with { }, failure == (failure with { }), failure != (failure with { }), failure.Equals(failure));
    Print("members", ranker, cause.Message);

    var node = new OpenSearchOptions(new("http://localhost"), "") with { Address = new("http://127.0.0.1"), Index = "docs" };
    var (address, index) = node;
    Compare(node, node with { }, node == (node with { }), node != (node with { }), node.Equals(node));
    Print("members", node.Address, node.Index, address, index);

    (OpenSearchFields fields, HedgeOptions hedge, OnlineOptions online) = (new(), new(), new());
    (ConsensusOptions voting, InterleavingCounts counts) = (new(), new(wins: 2, losses: 1, ties: 3));
    Compare(fields, fields with { }, fields == (fields with { }), fields != (fields with { }), fields.Equals(new()));
    Compare(hedge, hedge with { }, hedge == (hedge with { }), hedge != (hedge with { }), hedge.Equals(hedge));
    Compare(online, online with { }, online == (online with { }), online != (online with { }), online.Equals(online));
    Compare(voting, voting with { }, voting == (voting with { }), voting != (voting with { }), voting.Equals(voting));
    Compare(counts, counts with { }, counts == (counts with { }), counts != (counts with { }), counts.Equals(counts));

    // A record may gain members, so only the start of its text is printed.
    static void Compare(object record, object copy, params object?[] more) =>
        Print(record.ToString()!.Split(' ')[0], [record.Equals(copy), record.GetHashCode() == copy.GetHashCode(), .. more]);
}

// Items with low numbers are the better ones, and each ranker sees that through noise.
Ranking<Item>[] Query()
{
    Item[] Hits(double noise) =>
    [
        .. Enumerable.Range(0, 12).Select(item => new Item($"d{item}", item + noise * random.NextDouble()))
            .OrderBy(item => item.Cost).Take(9),
    ];
    return
    [
        Ranking.Scored("keyword", Hits(12), item => item.Id, item => 30 - item.Cost, lowerIsBetter: false),
        Ranking.Scored("vector", Hits(5).Index(), hit => hit.Item.Id, hit => hit.Item.Cost, hit => hit.Item, true),
        Ranking.Ordered("title", Hits(20), item => item.Id),
        Ranking.Ordered("fresh", Hits(90).Index(), hit => hit.Item.Id, hit => hit.Item),
    ];
}

void Describe(string name, Model model)
{
    Ranking<Item>[] query = Query();
    ExplainedHit<Item> best = model.Explain(query, top: 1)[0];
    Hit<Item>[] hits = Model.FromJson(model.ToJson()).Rank(query, top: 6);
    Print(name, string.Join(' ', hits.Select(hit => $"{hit.Id}={hit.Score:F4}")));
    Print("why", best.Id, best.Score, string.Join(' ', best.Shares.Select(one => $"{one.Ranker}#{one.Rank}={one.Score:F4}")));
    Print("shares", string.Join(' ', model.RankerShares.Select(share => $"{share.Key}={share.Value:F4}")));
}

static void Print(string name, params object?[] values) =>
    Console.WriteLine($"{name}: {string.Join(", ", values.Select(value => value is double number ? $"{number:F4}" : value))}");

static string Catch(Action action)
{
    try
    {
        action();
        return "nothing was thrown";
    }
    catch (Exception failure)
    {
        return failure.GetType().Name;
    }
}

internal sealed record Item(string Id, double Cost);

internal sealed class VectorStore : IVectorSearchable<Item>
{
    public IAsyncEnumerable<VectorSearchResult<Item>> SearchAsync<TInput>(
        TInput searchValue, int top, VectorSearchOptions<Item>? options = null, CancellationToken cancellationToken = default)
        where TInput : notnull =>
        new VectorSearchResult<Item>[] { new(new("threads.md", 0), 0.1), new(new("faq", 0), 0.4) }.Take(top).ToAsyncEnumerable();

    public object? GetService(Type serviceType, object? serviceKey = null) => null;
}

/// <summary>Answers 401 in place of the network.</summary>
internal sealed class RefusingNode : HttpMessageHandler
{
    public string? Authorization { get; private set; }

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        Authorization = request.Headers.Authorization?.ToString();
        return Task.FromResult(new HttpResponseMessage(HttpStatusCode.Unauthorized));
    }
}
