using Preford.Models;

namespace Preford.Learning;

/// <summary>Scores an order against the feedback of an example. Higher is better.</summary>
internal interface IExampleMetric
{
    /// <summary>The name for JSON.</summary>
    string Name { get; }

    /// <summary>The name for reports.</summary>
    string Label { get; }

    /// <summary>How many of the pool's items must be put in order.</summary>
    int DepthNeeded(Example example);

    double Of(ReadOnlySpan<int> order, Example example);
}

internal static class ExampleMetrics
{
    /// <summary>Scores the order that a model gives an example's pool.</summary>
    public static double Of(this IExampleMetric metric, Model model, Example example, CancellationToken cancellation) =>
        metric.Of(model.For(example.Context).Top(example.Pool, metric.DepthNeeded(example), cancellation), example);

    public static double[] Of(
        this IExampleMetric metric, Model model, IReadOnlyList<Example> examples, CancellationToken cancellation) =>
        Cores.Map(examples, example => metric.Of(model, example, cancellation), cancellation);
}
