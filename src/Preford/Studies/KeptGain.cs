using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>How much of the additive model's held-out gain over RRF a simpler model keeps.</summary>
/// <param name="Additive">The additive model's mean value.</param>
/// <param name="Whole">Its gain over RRF.</param>
/// <param name="AgainstAdditive">How the simpler model differs from it.</param>
internal sealed record KeptGain(double Additive, PairedDifference Whole, PairedDifference AgainstAdditive)
{
    /// <summary>
    /// It may be below 0 or above 1. It is null where the whole gain may be nil, since the ratio is then noise.
    /// </summary>
    public double? Share => Whole.Low > 0 ? 1 + AgainstAdditive.Mean / Whole.Mean : null;

    public static KeptGain Of(HeldOutScores simpler, double[] additive) => new(
        additive.Average(),
        PairedDifference.Of(additive, simpler.Values[Contender.Rrf]),
        PairedDifference.Of(simpler.Values[Contender.Learned], additive));
}
