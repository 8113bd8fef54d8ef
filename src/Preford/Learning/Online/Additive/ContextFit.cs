using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>One label's weights, kept as a difference from the shared ones so that a rare label follows them.</summary>
/// <param name="fit">The label's own feedback.</param>
/// <param name="start">The difference that it started with, which is the centre of its prior.</param>
/// <param name="difference">The difference now.</param>
internal sealed class ContextFit(RunningFit fit, double[] start, double[] difference)
{
    public ContextFit(double[] start)
        : this(new(start.Length), start, [.. start])
    {
    }

    public static ContextFit Read(JsonField context, int size) => new(
        RunningFit.Read(context, size),
        context["start"].Numbers(size, -Limits.Magnitude, Limits.Magnitude),
        context["difference"].Numbers(size, -Limits.Magnitude, Limits.Magnitude));

    public void Write(Utf8JsonWriter json)
    {
        fit.Write(json);
        json.WriteRow("start", start);
        json.WriteRow("difference", difference);
    }

    public void Grow(int size)
    {
        fit.Grow(size);
        Array.Resize(ref start, size);
        Array.Resize(ref difference, size);
    }

    public void Remove(Range gone)
    {
        fit.Remove(gone);
        (start, difference) = (start.Without(gone), difference.Without(gone));
    }

    /// <summary>The label's own feedback, at the weights of its last step.</summary>
    public RunningFit Fit => fit;

    public double[] Weights(double[] shared) => [.. shared.Zip(difference, (weight, change) => Math.Max(0, weight + change))];

    public void Learn(
        ReadOnlySpan<double> table, ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> offsets, double[] shared, WeightPrior prior)
    {
        double[] mean = new double[shared.Length];
        TensorPrimitives.Add(shared, start, mean);
        Weights(shared).CopyTo(fit.Weights, 0);
        fit.Add(table, pairs, offsets);
        fit.Step(mean, prior.Precision);
        TensorPrimitives.Subtract(fit.Weights, shared, difference);
    }
}
