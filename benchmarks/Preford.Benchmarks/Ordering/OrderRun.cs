using System.Text.Json;
using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Ordering;

/// <summary>One run of <c>preford order</c>.</summary>
internal sealed record OrderRun(TimedRun Process, double NetAgreement, double UpperBound, bool IsOptimal)
{
    public static OrderRun Of(string file, params IEnumerable<string> flags)
    {
        var process = TimedRun.OfTool(["order", file, "--json", .. flags]);
        using var answer = JsonDocument.Parse(process.Output);
        return new(
            process,
            answer.RootElement.GetProperty("netAgreement").GetDouble(),
            answer.RootElement.GetProperty("upperBound").GetDouble(),
            answer.RootElement.GetProperty("optimal").GetBoolean());
    }

    /// <summary>The shortfall from another agreement, in percent of it.</summary>
    public double GapTo(double best) => 100 * (best - NetAgreement) / best;
}
