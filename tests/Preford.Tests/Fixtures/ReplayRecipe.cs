using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Preford.Tests.Service;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

/// <summary>The file that the service gave for each version of each model, as that version was made.</summary>
/// <param name="Arithmetic">All that the last digits depend on.</param>
/// <param name="Files">By model, and then by version.</param>
internal sealed record ServedVersions(string Arithmetic, Dictionary<string, List<string>> Files)
{
    /// <summary>The processor's vector instructions, the runtime, and a checksum of the C library's functions.</summary>
    public static string ArithmeticHere { get; } = string.Join(
        ' ',
        RuntimeInformation.ProcessArchitecture,
        $"net{Environment.Version.Major}",
        $"lanes={Vector<double>.Count}",
        $"v256={Vector256.IsHardwareAccelerated}",
        $"v512={Vector512.IsHardwareAccelerated}",
        $"fma={Fma.IsSupported}",
        Enumerable.Range(1, 100_000).Select(step => step / 7919.0)
            .SelectMany(x => new[] { Math.Exp(-x), Math.Log(x), Math.Pow(0.7, x), Math.Cos(x) })
            .Aggregate(0UL, (sum, value) => 31 * sum + BitConverter.DoubleToUInt64Bits(value)));

    /// <summary>The same members and values: to the bit with the same arithmetic, and to 1e-9 with any other.</summary>
    public void AssertSame(string model, int version, string replayed)
    {
        double tolerance = Arithmetic == ArithmeticHere ? 0 : 1e-9;
        Dictionary<string, JsonNode> expected = Fixture.Values(Files[model][version]), actual = Fixture.Values(replayed);
        foreach (string path in expected.Keys.Union(actual.Keys))
        {
            (JsonNode? was, JsonNode? now) = (expected.GetValueOrDefault(path), actual.GetValueOrDefault(path));
            bool isSame = (was?.GetValueKind(), now?.GetValueKind()) is (JsonValueKind.Number, JsonValueKind.Number)
                ? Math.Abs((double)was! - (double)now!) <= tolerance * Math.Max(1, Math.Abs((double)was!))
                : JsonNode.DeepEquals(was, now);
            Assert.True(isSame, $"At version {version} of {model}, {path} was {was}, and is {now}.");
        }
    }
}

/// <summary>Gives models long logs of simulated feedback and of every change, through the routes.</summary>
internal sealed class ReplayRecipe(RunningService service, FakeTimeProvider clock)
{
    // The service takes a snapshot after half a megabyte of log, which long ids fill soon.
    private static readonly string Padding = new('-', 1000);

    private readonly Random _random = new(1);
    private readonly Dictionary<string, List<string>> _files = [];

    public static async Task<ServedVersions> FillAsync(string database)
    {
        var clock = new FakeTimeProvider(DatabaseRecipe.Start);
        await using var service = await RunningService.StartAsync(
            options => (options.Database, options.Clock) = (database, clock));
        var recipe = new ReplayRecipe(service, clock);
        await recipe.FillAsync("online", new { name = "online", exploration = 2 }, upload: "additive", rounds: 18);
        await recipe.FillAsync("hedge", new { name = "hedge", learner = "hedge", beta = 0.7 }, upload: "hedge", rounds: 18);
        await recipe.FillAsync(
            "abstain", new { name = "abstain", learner = "hedge", unlisted = "abstain" }, upload: "additive", rounds: 4);
        return new(ServedVersions.ArithmeticHere, recipe._files);
    }

    private async Task FillAsync(string model, object settings, string upload, int rounds)
    {
        _files[model] = [];
        (await service.PostAsync("/v1/models", settings)).Succeeded();
        await RecordAsync(model);
        await TeachAsync(model, rounds, "keyword", "vector");
        await TeachAsync(model, rounds, "title", "keyword", "vector", "fresh");
        int beforeChanges = _files[model].Count - 1;

        await ChangeAsync(model, HttpMethod.Post, "freeze");
        await TeachAsync(model, 2, "keyword", "unseen");
        await ChangeAsync(model, HttpMethod.Post, "unfreeze");
        await ChangeAsync(model, HttpMethod.Put, "file", Fixture.Text($"model-1/{upload}.json"));
        await TeachAsync(model, rounds / 2, "keyword", "title", "vector", "fresh");
        await ChangeAsync(model, HttpMethod.Put, "file", Fixture.Text("model-1/formula.json"));
        await TeachAsync(model, 2, "keyword", "vector");
        await ChangeAsync(model, HttpMethod.Post, "rollback", new { version = beforeChanges });
        await ChangeAsync(model, HttpMethod.Put, "interleaving", new { incumbent = "rrf", share = 1 });
        await TeachAsync(model, rounds / 2, "title", "vector", "fresh");
        await ChangeAsync(model, HttpMethod.Delete, "interleaving");
        await TeachAsync(model, rounds / 2, "keyword", "title", "vector");
    }

    /// <summary>Each round is an impression. Low numbers are the better items, which get more of the clicks.</summary>
    private async Task TeachAsync(string model, int rounds, params string[] rankers)
    {
        for (int round = 0; round < rounds; round++)
        {
            string[] present = [.. rankers.Where((_, index) => index < 2 || _random.Next(4) > 0)];
            var request = new Dictionary<string, object?>
            {
                ["model"] = model,
                ["top"] = 8,
                ["context"] = _random.Pick(null, null, "sku", "question"),
                ["rankings"] = present.ToDictionary(ranker => ranker, Hits),
                ["lowerIsBetter"] = present.Intersect(["vector"]),
            };
            Reply page = await RankAsync(request);
            if (round % 7 == 6)
            {
                request["impression"] = page.Impression;
                request["offset"] = 4;
                page = await RankAsync(request);
            }

            string[] shown = _random.Shuffled(page.Ids);
            var feedback = new
            {
                page.Impression,
                clicked = shown.Where(id => _random.NextDouble() < (id[0] == '0' ? 0.35 : 0.1)),
                pairs = shown.Chunk(2).Take(_random.Pick(0, 0, 1, 2)).Select(two => new { winner = two[0], loser = two[1] }),
                done = true,
            };
            (await service.PostAsync("/v1/feedback", feedback)).Succeeded();
            await RecordAsync(model);
        }
    }

    /// <summary>"vector" gives distances, "title" no scores, and "fresh" ties.</summary>
    private object[] Hits(string ranker) =>
    [
        .. Enumerable.Range(0, 20)
            .Select(item => (Id: $"{item:00}{Padding}", Cost: item + _random.NextDouble() * (ranker == "vector" ? 12 : 40)))
            .OrderBy(hit => hit.Cost)
            .Take(_random.Next(9, 15))
            .Select(hit => ranker switch
            {
                "title" => new { hit.Id },
                "vector" => new { hit.Id, Score = hit.Cost / 30 },
                "fresh" => new { hit.Id, Score = -Math.Round(hit.Cost / 10) },
                _ => (object)new { hit.Id, Score = 60 - hit.Cost },
            }),
    ];

    private async Task<Reply> RankAsync(object request)
    {
        clock.Advance(TimeSpan.FromMilliseconds(100));
        return (await service.PostAsync("/v1/rank", request)).Succeeded();
    }

    private async Task ChangeAsync(string model, HttpMethod method, string route, object? body = null)
    {
        (await service.SendAsync(method, $"/v1/models/{model}/{route}", body)).Succeeded();
        await RecordAsync(model);
    }

    private async Task RecordAsync(string model)
    {
        Assert.Equal(_files[model].Count, (await service.LearnAsync(model)).Json("version").GetInt32());
        _files[model].Add((await service.GetAsync($"/v1/models/{model}/file")).Succeeded().Text);
    }
}
