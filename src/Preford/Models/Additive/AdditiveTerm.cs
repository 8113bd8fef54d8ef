using System.Collections.Immutable;
using Preford.Features;

namespace Preford.Models;

/// <summary>One ranker's part of the additive model.</summary>
/// <param name="Weights">One for each <see cref="Feature"/>. None is below 0, so a better place never lowers a score.</param>
/// <param name="MeanRange">The mean of max − min over the ranker's lists in training.</param>
internal sealed record AdditiveTerm(ImmutableArray<double> Weights, double MeanRange)
{
    public double TotalWeight => Weights.Sum();
}
