using System.Diagnostics.Metrics;

namespace Preford.Service.Telemetry;

/// <summary>The service's own instruments. ASP.NET Core and the runtime add those of requests and memory.</summary>
internal sealed class ServiceMetrics
{
    public const string MeterName = "Preford";

    private readonly Meter _meter;

    public ServiceMetrics(IMeterFactory meters)
    {
        _meter = meters.Create(MeterName);
        Logged = Counter("preford.impressions.logged", "Impressions written to the database.");
        Dropped = Counter("preford.impressions.dropped", "Impressions that were shown, but could not be logged.");
        Acknowledged = Counter("preford.feedback.acknowledged", "Posts of feedback that were made durable.");
        Closed = Counter("preford.impressions.closed", "Impressions whose feedback was applied to a model.");
    }

    public Counter<long> Logged { get; }

    public Counter<long> Dropped { get; }

    public Counter<long> Acknowledged { get; }

    public Counter<long> Closed { get; }

    public void Gauge(string name, string description, Func<long> read) =>
        _meter.CreateObservableGauge(name, read, description: description);

    public void Gauge(string name, string description, Func<IEnumerable<Measurement<double>>> read) =>
        _meter.CreateObservableGauge(name, read, description: description);

    private Counter<long> Counter(string name, string description)
    {
        Counter<long> counter = _meter.CreateCounter<long>(name, description: description);

        // Prometheus can alert on an increase only if the series exists before it.
        counter.Add(0);
        return counter;
    }
}
