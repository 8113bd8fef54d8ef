using System.Diagnostics;
using System.Net;
using Preford.Benchmarks.Harness;
using Preford.Benchmarks.Service;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Signals;

/// <summary>
/// <c>rank</c> with ten signals and a full memory against plain <c>rank</c>, and learning with a full and an empty one.
/// </summary>
internal static class ServeSignalsSuite
{
    private const int Rounds = 3, Seconds = 3, LearningRounds = 5, PagesLearned = 2_000;

    public static async Task RunAsync()
    {
        using WorkFolder plainFolder = new(), richFolder = new();
        Wrk[] loads = [new(plainFolder), new(richFolder, random => FullMemory.Request(random, Wrk.Model))];
        using LoadedService plain = await LoadedService.StartAsync(plainFolder.PathOf("plain.db"), loads[0]);
        using LoadedService rich = await LoadedService.StartAsync(richFolder.PathOf("rich.db"), loads[1]);
        await rich.Replica.UploadAsync(Wrk.Model, FullMemory.Learn().ToJson());
        List<double>[] rates = [[], []];
        for (int round = 0; round <= Rounds; round++)
        {
            rates[0].Add((await plain.RunAsync(Seconds)).Rate);
            rates[1].Add((await rich.RunAsync(Seconds)).Rate);
        }

        // The first round only warms up.
        double[] medians = Array.ConvertAll(rates, own => Sequences.Median(own.Skip(1)));
        Markdown.Header("`rank`", "Request", "Requests/s", "Ratio", "Resident memory");
        foreach ((int side, string name) in new[] { (0, "Plain"), (1, "Ten signals, a million keys") })
        {
            Markdown.Row(
                name,
                $"{loads[side].MeanBytes / 1000:0.0} kB",
                $"{medians[side]:N0}",
                $"{medians[side] / medians[0]:0.00}",
                $"{(side == 0 ? plain : rich).Replica.ResidentMiB:0} MiB");
        }

        Markdown.End();
        (await rich.Replica.PostAsync("/v1/models", new { name = "empty", remember = true })).Ok(HttpStatusCode.Created);
        List<(double Empty, double Full)> learned = [];
        for (int round = 0; round <= LearningRounds; round++)
        {
            learned.Add((await LearnAsync(rich, "empty"), await LearnAsync(rich, Wrk.Model)));
        }

        double fromEmpty = Sequences.Median(learned.Skip(1).Select(round => round.Empty));
        double fromFull = Sequences.Median(learned.Skip(1).Select(round => round.Full));
        Console.WriteLine(
            $"Impressions learned a second: {fromEmpty:N0} with a new memory, and {fromFull:N0} with the full one.\n");
    }

    private static async Task<double> LearnAsync(LoadedService service, string model)
    {
        (Replica replica, var random) = (service.Replica, new Random(3));
        long goal = await replica.ImpressionsLearnedAsync(model) + PagesLearned;
        var pages = new Page[PagesLearned];
        for (int page = 0; page < pages.Length; page++)
        {
            pages[page] = await replica.RankAsync(FullMemory.Request(random, model));
        }

        var atOnce = new ParallelOptions { MaxDegreeOfParallelism = Wrk.Connections };
        await Parallel.ForEachAsync(pages, atOnce, async (page, _) => await replica.TellAsync(page.ClickOn(1, done: false)));
        var clock = Stopwatch.StartNew();
        service.Tables.Execute("UPDATE preford_impressions SET due_at = 0 WHERE due_at IS NOT NULL");
        await Eventually.HoldsAsync("all feedback is learned", async () => await replica.ImpressionsLearnedAsync(model) == goal);
        return PagesLearned / clock.Elapsed.TotalSeconds;
    }
}
