using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>The share of the feedback's weight that an order agrees with: 1 − Loss. Chance gives ½.</summary>
/// <remarks>Items that the order leaves out tie for last.</remarks>
internal sealed record AgreementMetric(string Name, string Label) : IExampleMetric
{
    public static AgreementMetric OfPairs { get; } = new("pairAgreement", "agreement");

    public static AgreementMetric OfClicks { get; } = new("clickAgreement", "click agreement");

    public int DepthNeeded(Example example) => example.Pool.Count;

    public double Of(ReadOnlySpan<int> order, Example example)
    {
        int[] ranks = new int[example.Pool.Count];
        Array.Fill(ranks, Column.UnlistedRank);
        for (int place = 0; place < order.Length; place++)
        {
            ranks[order[place]] = place + 1;
        }

        return example.Feedback is PairFeedback { Weight: > 0 } pairs ? 1 - pairs.Loss(ranks, Unlisted.Last) : 0.5;
    }
}
