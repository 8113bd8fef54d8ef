using System.Diagnostics;
using System.Globalization;
using Preford.Benchmarks.Harness;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Benchmarks.Service;

/// <summary>The speed and memory of <c>preford serve</c>, against a server that only parses the same requests.</summary>
internal static class ServeSuite
{
    private const int Rounds = 3;

    private static readonly TimeSpan LongestFill = TimeSpan.FromMinutes(10);

    /// <summary>The number of impressions over which memory is sampled. The other durations scale with it.</summary>
    private static readonly int Impressions =
        int.Parse(Environment.GetEnvironmentVariable("PREFORD_IMPRESSIONS") ?? "1000000", CultureInfo.InvariantCulture);

    private static readonly int Seconds = Math.Max(1, Impressions / 250_000);

    public static async Task RunAsync()
    {
        using var folder = new WorkFolder();
        var wrk = new Wrk(folder);
        using (LoadedService service = await LoadedService.StartAsync(folder.PathOf("rank.db"), wrk))
        {
            List<(long Impressions, double MiB)> memory = [];
            await CompareAsync(wrk, RankAsync);
            for (var clock = Stopwatch.StartNew(); service.Answered < Impressions && clock.Elapsed < LongestFill;)
            {
                await RankAsync(Seconds, rate: null);
            }

            ReportMemory(memory);
            CheckRows(service);

            async Task<Wrk.Load> RankAsync(int seconds, double? rate)
            {
                Wrk.Load load = await service.RunAsync(seconds, rate);
                memory.Add((service.Answered, service.Replica.ResidentMiB));
                return load;
            }
        }

        Markdown.Header(
            "Database", "Rankings/s", "Feedback posts/s", "Learned/s", "Bytes per impression", "Extra bytes once learned");
        await SizeAsync("SQLite", folder.PathOf("sizing.db"), wrk);
        using var postgres = new PostgresServer();
        await SizeAsync("PostgreSQL", postgres.NewDatabase(), wrk);
        Markdown.End();
    }

    /// <summary>The servers take turns, so that background load affects both. Each figure is the median of the rounds.</summary>
    private static async Task CompareAsync(Wrk wrk, Func<int, double?, Task<Wrk.Load>> rank)
    {
        using Replica parser = await ParseOnlyServer.StartAsync();
        await TakeTurnsAsync(rounds: 1, 2 * Seconds, rate: null);
        Wrk.Load[][] peaks = await TakeTurnsAsync(Rounds, Seconds, rate: null);
        double half = Median(peaks[1], load => load.Rate) / 2;
        Wrk.Load[][] paced = await TakeTurnsAsync(Rounds, Seconds, half);

        Markdown.Header("Route", "Peak requests/s", "Ratio", $"Paced at {half:N0}/s", "Median", "p99", "Ratio");
        string[] names = ["Parse only", "`rank`, logged to SQLite"];
        for (int side = 0; side < names.Length; side++)
        {
            (double peak, double p99) = (Median(peaks[side], load => load.Rate), Median(paced[side], load => load.P99));
            Markdown.Row(
                names[side],
                $"{peak:N0}",
                $"{peak / Median(peaks[0], load => load.Rate):0.00}",
                $"{Median(paced[side], load => load.Rate):N0}",
                $"{Median(paced[side], load => load.Median):0.00} ms",
                $"{p99:0.00} ms",
                $"{p99 / Median(paced[0], load => load.P99):0.00}");
        }

        Markdown.End();

        async Task<Wrk.Load[][]> TakeTurnsAsync(int rounds, int seconds, double? rate)
        {
            Wrk.Load[][] loads = [new Wrk.Load[rounds], new Wrk.Load[rounds]];
            for (int round = 0; round < rounds; round++)
            {
                (loads[0][round], loads[1][round]) = (wrk.Run(parser, seconds, rate), await rank(seconds, rate));
            }

            return loads;
        }

        static double Median(Wrk.Load[] loads, Func<Wrk.Load, double> figure) =>
            loads.Select(figure).Order().ElementAt(Rounds / 2);
    }

    /// <summary>The first sample, and the last of each fifth of the run.</summary>
    private static void ReportMemory(List<(long Impressions, double MiB)> samples)
    {
        var fifths = samples.GroupBy(sample => (5 * sample.Impressions - 1) / samples[^1].Impressions);
        (long Impressions, double MiB)[] shown = [.. fifths.Select(fifth => fifth.Last()).Prepend(samples[0]).Distinct()];
        Markdown.Header(["Impressions", .. shown.Select(sample => $"{sample.Impressions:N0}")]);
        Markdown.Row(["Resident memory", .. shown.Select(sample => $"{sample.MiB:0} MiB")]);
        Markdown.End();
    }

    /// <summary>There may be a few more rows than answers, since wrk does not wait for its last requests.</summary>
    private static void CheckRows(LoadedService service)
    {
        long rows = service.Tables.Impressions;
        Console.WriteLine($"SQLite holds {rows:N0} impressions, and wrk had {service.Answered:N0} answers.\n");
        if (rows < service.Answered)
        {
            throw new InvalidOperationException("Impressions were lost.");
        }
    }

    /// <summary>Times ranking, feedback and learning apart. Feedback needs fresh impressions, so wrk cannot send it.</summary>
    private static async Task SizeAsync(string name, string database, Wrk wrk)
    {
        using LoadedService service = await LoadedService.StartAsync(database, wrk);
        (Replica replica, Tables tables) = (service.Replica, service.Tables);
        long empty = tables.Bytes;
        await service.RunAsync(Seconds);
        double ranked = (await service.RunAsync(Seconds)).Rate, bytes = (tables.Bytes - empty) / (double)tables.Impressions;

        var pages = new Page[Impressions / 100];
        await ForEachPageAsync(async page => pages[page] = await replica.RankAsync(wrk.Requests[page % wrk.Requests.Length]));
        long shown = tables.Bytes;
        double acknowledged = await RateAsync(
            () => ForEachPageAsync(page => replica.TellAsync(pages[page].ClickOn(page % 10, done: false))));

        // Close all impressions at once, so that the learner never waits for work.
        tables.Execute("UPDATE preford_impressions SET due_at = 0 WHERE due_at IS NOT NULL");
        double learned = await RateAsync(() => Eventually.HoldsAsync(
            "all feedback is learned", async () => await replica.ImpressionsLearnedAsync(Wrk.Model) == pages.Length));

        double[] figures = [ranked, acknowledged, learned, bytes, (tables.Bytes - shown) / (double)pages.Length];
        Markdown.Row([name, .. figures.Select(figure => $"{figure:N0}")]);

        Task ForEachPageAsync(Func<int, Task> work) => Parallel.ForAsync(
            0,
            pages.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Wrk.Connections },
            async (page, _) => await work(page));

        async Task<double> RateAsync(Func<Task> work)
        {
            var clock = Stopwatch.StartNew();
            await work();
            return pages.Length / clock.Elapsed.TotalSeconds;
        }
    }
}
