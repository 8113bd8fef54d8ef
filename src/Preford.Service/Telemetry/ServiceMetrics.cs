using System.Diagnostics.Metrics;

namespace Preford.Service.Telemetry;

/// <summary>The service's own instruments. ASP.NET Core and the runtime add those of requests and memory.</summary>
internal sealed class ServiceMetrics(Meter meter)
{
    public const string MeterName = "Preford";

    public Counter<long> Logged { get; } = Counter(meter, "preford.impressions.logged", "Impressions written to the database.");

    public Counter<long> Dropped { get; } =
        Counter(meter, "preford.impressions.dropped", "Impressions that were shown, but could not be logged.");

    public Counter<long> Acknowledged { get; } =
        Counter(meter, "preford.feedback.acknowledged", "Posts of feedback that were made durable.");

    public Counter<long> Closed { get; } =
        Counter(meter, "preford.impressions.closed", "Impressions whose feedback was applied to a model.");

    public void Gauge(string name, string description, Func<long> read) =>
        meter.CreateObservableGauge(name, read, description: description);

    public void Gauge(string name, string description, Func<IEnumerable<Measurement<double>>> read) =>
        meter.CreateObservableGauge(name, read, description: description);

    private static Counter<long> Counter(Meter meter, string name, string description)
    {
        Counter<long> counter = meter.CreateCounter<long>(name, description: description);

        // Prometheus can alert on an increase only if the series exists before it.
        counter.Add(0);
        return counter;
    }
}
