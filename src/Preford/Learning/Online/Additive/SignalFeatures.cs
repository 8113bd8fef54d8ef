using System.Numerics.Tensors;
using Preford.Features;
using Preford.Feedback;

namespace Preford.Learning.Online;

/// <summary>The signals' features of one page, and the step that its pairs make their weights take.</summary>
/// <remarks>
/// Signals have too many features for a full matrix of curvatures. So each weight has a step size of its own, 1 ÷ (its prior's
/// precision + the fading sum of its squared gradients). Features that move together would overshoot with those, so the whole
/// step is cut to the minimum along its line.
/// </remarks>
internal sealed class SignalFeatures((SignalState State, Cell[] Cells)[] parts, int items)
{
    // A category has many weights, each with little evidence, so they are held to 0 more firmly.
    private const double CurvePrecision = 10, ValuePrecision = 100;

    // A label is held to the shared weights more firmly than they are to 0.
    private const double LabelFirmness = 4;

    // Evidence fades over about this many steps.
    private const double Fading = 1 - 1.0 / 10_000;

    /// <summary>What the shared weights add to each item's score, with a label's difference if one is given.</summary>
    public double[] Scores(string? label)
    {
        double[] scores = new double[items];
        foreach ((SignalState state, Cell[] cells) in parts)
        {
            state.Block.AddScores(cells, state.WeightsOf(SignalState.Shared).Values, scores);
            if (label is not null)
            {
                state.Block.AddScores(cells, state.WeightsOf(label).Values, scores);
            }
        }

        return scores;
    }

    /// <summary>Moves the shared weights, or a label's difference, down the pairs' logistic loss.</summary>
    /// <param name="pairs">The pairs.</param>
    /// <param name="scores">Each item's whole score.</param>
    /// <param name="label">The label, or null.</param>
    public void Step(ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> scores, string? label)
    {
        double[] slopes = new double[items], curvatures = new double[pairs.Length], moves = new double[items];
        for (int i = 0; i < pairs.Length; i++)
        {
            double sigmoid = 1 / (1 + Math.Exp(scores[pairs[i].Winner] - scores[pairs[i].Loser]));
            slopes[pairs[i].Winner] += pairs[i].Weight * sigmoid;
            slopes[pairs[i].Loser] -= pairs[i].Weight * sigmoid;
            curvatures[i] = pairs[i].Weight * sigmoid * (1 - sigmoid);
        }

        using var scratch = new Scratch<double>(parts.Sum(part => part.State.Block.Width));
        scratch.Span.Clear();
        Span<double> rest = scratch.Span;
        foreach ((SignalState state, Cell[] cells) in parts)
        {
            Span<double> step = rest[..state.Block.Width], evidence = state.WeightsOf(label ?? SignalState.Shared).Evidence;
            double precision =
                (state.Block is CurveBlock ? CurvePrecision : ValuePrecision) * (label is null ? 1 : LabelFirmness);
            state.Block.AddGradient(cells, slopes, step);
            for (int feature = 0; feature < step.Length; feature++)
            {
                evidence[feature] = evidence[feature] * Fading + step[feature] * step[feature];
                step[feature] /= precision + evidence[feature];
            }

            state.Block.AddScores(cells, step, moves);
            rest = rest[step.Length..];
        }

        double gain = TensorPrimitives.Dot<double>(slopes, moves), bend = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            bend += curvatures[i] * Math.Pow(moves[pairs[i].Winner] - moves[pairs[i].Loser], 2);
        }

        rest = scratch.Span;
        for (int part = 0; gain > 0 && part < parts.Length; part++)
        {
            double[] weights = parts[part].State.WeightsOf(label ?? SignalState.Shared).Values;
            Matrix.AddScaled(weights, rest, gain / (gain + bend));
            rest = rest[weights.Length..];
        }
    }
}
