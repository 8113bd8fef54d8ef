using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>
/// SegFuse: Σ the chance that the ranker's items in that segment are relevant, × (1 + the normalised score). Each segment is
/// twice as long as the one before (Shokouhi, 2007).
/// </summary>
internal sealed class SegFuse(Recipe recipe) : TrainedFormula(recipe)
{
    // Segment k ends at 10 · 2^(k − 1) − 5, as in ranx.
    private static readonly int[] Cuts = [0, 5, 15, 35, 75, 155, 315, 635, 1275, 2555, 5115];

    public static FusionMethod Method { get; } = new("segfuse", recipe => new SegFuse(recipe))
    {
        TakesNorm = true,
        Estimate = (lists, _) => JudgedList.MeanPrecisions(lists, Cuts),
    };

    protected override double ValueOf(int rank, int length, double[] estimates) => At(estimates, SegmentOf(rank, Cuts));

    protected override void WriteValues(Column column, int poolCount, Span<double> values)
    {
        base.WriteValues(column, poolCount, values);
        using var scores = new Scratch<double>(values.Length);
        Recipe.NormOrDefault.Write(column, poolCount, scores.Span);
        TensorPrimitives.AddMultiply(scores.Span, 1, values, values);
    }
}
