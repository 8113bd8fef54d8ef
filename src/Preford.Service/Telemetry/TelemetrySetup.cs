using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Preford.Service.Telemetry;

internal static class TelemetrySetup
{
    private const string Timestamp = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    public static void AddTelemetry(this WebApplicationBuilder builder, ServiceOptions options)
    {
        builder.Services.AddSingleton(provider =>
        {
            // The exporter must be listening already, or it misses the 0 with which each counter starts.
            provider.GetRequiredService<MeterProvider>();
            return new ServiceMetrics(provider.GetRequiredService<IMeterFactory>().Create(ServiceMetrics.MeterName));
        });
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("preford"))
            .WithMetrics(metrics => metrics
                .AddMeter(ServiceMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));

        // Hosting.Diagnostics would log every request, and Extensions.Hosting a stack trace for a port that is taken.
        builder.Logging
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft", LogLevel.Warning);
        builder.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (options is { Logs: true, LogsAsJson: true })
        {
            builder.Logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Timestamp, true));
        }
        else if (options.Logs)
        {
            builder.Logging.AddSimpleConsole(text =>
                (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Timestamp + " ", true, true));
        }
    }
}
