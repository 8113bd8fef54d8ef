using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Preford.Benchmarks.Harness;
using Preford.Service.Contracts;
using Preford.Service.Routes;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Service;

/// <summary>The baseline: Kestrel, routing and the service's own parser, without its guards, metrics, ranking or log.</summary>
internal static class ParseOnlyServer
{
    public const string Command = "parse-only";

    /// <summary>Starts it in a process of its own, with the runtime settings of the published tool.</summary>
    public static Task<Replica> StartAsync() => Replica.StartAsync(
        "dotnet",
        "exec",
        "--runtimeconfig",
        Path.Combine(Path.GetDirectoryName(TimedRun.ToolPath)!, "Preford.Cli.runtimeconfig.json"),
        typeof(ParseOnlyServer).Assembly.Location,
        Command);

    public static async Task RunAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0")
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.AddRoutingCore();
        await using WebApplication app = builder.Build();
        app.MapPost("/v1/rank", async (HttpRequest request) =>
            (await RequestBody.ReadAsync<RankRequest>(request)).Rankings!.Count);
        await app.StartAsync();
        Console.WriteLine($"Listening on {app.Urls.Single()}");
        await app.WaitForShutdownAsync();
    }
}
