using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What a model has learned of one signal. Its numbers are parts of a score.</summary>
/// <param name="Name">The signal.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Share">Its share of the weight of all rankers and signals.</param>
internal sealed record SignalSummary(string Name, SignalKind Kind, double Share)
{
    /// <summary>For a number, or a date's age in days: the curve at each knot, above its lowest point.</summary>
    public (double Value, double Score)[] Curve { get; private init; } = [];

    /// <summary>What a missing number gets on that scale, if that was learned.</summary>
    public double? Missing { get; private init; }

    /// <summary>For a category: each value that has a weight, from the best down. Any other has 0.</summary>
    public (string Value, double Score)[] Values { get; private init; } = [];

    /// <summary>From the largest share down.</summary>
    public static SignalSummary[] AllOf(Model model)
    {
        IReadOnlyDictionary<string, double> shares = model.SourceShares;
        return model.Scorer is AdditiveScorer scorer
            ? [.. scorer.Schema.Blocks.OfType<SignalBlock>().Select(Of).OrderByDescending(signal => signal.Share)]
            : [];

        SignalSummary Of(SignalBlock block)
        {
            double[] weights = Array.ConvertAll(scorer.WeightsOf(block.Name), one => one == 0 ? 0 : one / scorer.TotalWeight);
            var summary = new SignalSummary(block.Name, block.SignalKind, shares[block.Name]);
            if (block is not CurveBlock curve)
            {
                var values = ((CategoryBlock)block).Values.Zip(weights);
                return summary with { Values = [.. values.OrderByDescending(one => one.Second)] };
            }

            double[] knots = [.. curve.Knots];
            double lowest = knots.Min(knot => curve.HeightAt(knot, weights));
            return summary with
            {
                Curve = Array.ConvertAll(knots, knot => (knot, curve.HeightAt(knot, weights) - lowest)),

                // Online, moving the knots shifts this a little even if no value was ever missing.
                Missing = !SignalColumns.IsDerived(block.Name) && Math.Abs(weights[^1]) > 0.2 * curve.Reach(weights)
                    ? weights[^1] - lowest
                    : null,
            };
        }
    }
}
