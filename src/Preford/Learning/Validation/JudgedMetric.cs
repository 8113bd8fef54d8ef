using Preford.Evaluation;
using Preford.Feedback;

namespace Preford.Learning;

/// <summary>A metric, for examples that have judgments.</summary>
internal sealed class JudgedMetric(Metric metric) : IExampleMetric
{
    public string Name => metric.Name;

    public string Label => metric.Label;

    public static PoolGrades GradesOf(Example example) =>
        example.Feedback.Grades ?? throw new InvalidOperationException("A metric needs judgments.");

    public int DepthNeeded(Example example) => metric.DepthNeeded(GradesOf(example));

    public double Of(ReadOnlySpan<int> order, Example example) => metric.Of(order, GradesOf(example));
}
