using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Service;

/// <summary>Loads a server's <c>rank</c> route with varied requests of 2 × 100 hits.</summary>
internal sealed class Wrk
{
    public const string Model = "shop";
    public const int Connections = 32;

    private const string Script = "benchmarks/Preford.Benchmarks/Service/rank.lua";

    private readonly string _bodies;

    /// <param name="folder">Where the requests are written.</param>
    /// <param name="request">Makes one, if they are not to be plain.</param>
    public Wrk(WorkFolder folder, Func<Random, object>? request = null)
    {
        var random = new Random(1);
        Requests = [.. Enumerable.Range(0, 500)
            .Select(_ => request?.Invoke(random) ?? RandomRequest.Of(random, Model, hits: 100))];
        _bodies = folder.PathOf("bodies.jsonl");
        File.WriteAllLines(_bodies, Requests.Select(one => JsonSerializer.Serialize(one, JsonSerializerOptions.Web)));
    }

    public double MeanBytes => (double)new FileInfo(_bodies).Length / Requests.Length;

    public object[] Requests { get; }

    /// <summary>As fast as the server answers, unless a rate is given.</summary>
    public Load Run(Replica server, int seconds, double? rate = null)
    {
        string[] pace = rate is null ? [] : [$"{rate}"];
        string[] flags = ["--threads=1", $"--connections={Connections}", $"--duration={seconds}", "--timeout=30", "-s", Script];
        string output = TimedRun.Of("wrk", [.. flags, $"{server.Url}v1/rank", "--", _bodies, .. pace]).Output;
        Load load = JsonSerializer.Deserialize<Load>(output.TrimEnd().Split('\n')[^1])!;
        return load is { Errors: 0, Requests: > 0 }
            ? load
            : throw new InvalidOperationException($"Requests failed, or none was answered:\n{output}{server.Log}");
    }

    /// <summary>What one run did. Latencies are in milliseconds.</summary>
    public sealed record Load(long Requests, double Seconds, double Median, double P99, long Errors)
    {
        public double Rate => Requests / Seconds;
    }
}
