using System.Diagnostics;

namespace Preford.Benchmarks.Harness;

/// <summary>The time, peak memory and output of one process, start-up included.</summary>
internal sealed record TimedRun(double Seconds, double PeakMiB, string Output)
{
    /// <summary>The published tool, which scripts/bench builds.</summary>
    public static string ToolPath => Path.GetFullPath("artifacts/tool/preford");

    public static TimedRun OfTool(params IEnumerable<string> arguments) => Of(ToolPath, arguments);

    public static TimedRun Of(string program, params IEnumerable<string> arguments) =>
        Within(TimeSpan.MaxValue, program, arguments)!;

    /// <summary>Returns null if the process had to be stopped at the limit.</summary>
    public static TimedRun? Within(TimeSpan limit, string program, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["LC_ALL"] = "C.UTF-8";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakBytes(process));
            if (clock.Elapsed > limit)
            {
                process.Kill();
                return null;
            }
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / (double)(1 << 20), output.Result)
            : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }

    /// <summary>Each command's median run. The commands take turns, so that background load affects them equally.</summary>
    public static TimedRun[] Medians(int times, params Func<TimedRun>[] runs)
    {
        TimedRun[][] rounds = [.. Enumerable.Range(0, times).Select(_ => Array.ConvertAll(runs, run => run()))];
        return [.. runs.Select((_, i) => rounds.Select(round => round[i]).OrderBy(run => run.Seconds).ElementAt(times / 2))];
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // The process has just exited.
            return 0;
        }
    }
}
