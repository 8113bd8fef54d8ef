using Preford.Learning;
using Preford.Rankings;

namespace Preford.Experiments;

/// <summary>The share of the feedback's weight that an order agrees with: 1 − Loss. Chance gives ½.</summary>
/// <remarks>Items that the order leaves out tie for last.</remarks>
internal sealed record AgreementYardstick(string Name, string Label) : IYardstick
{
    public static AgreementYardstick OfPairs { get; } = new("pairAgreement", "agreement");

    public static AgreementYardstick OfClicks { get; } = new("clickAgreement", "click agreement");

    public int DepthNeeded(Example example) => example.Pool.Count;

    public double Of(ReadOnlySpan<int> order, Example example)
    {
        int[] ranks = new int[example.Pool.Count];
        Array.Fill(ranks, Column.UnlistedRank);
        for (int place = 0; place < order.Length; place++)
        {
            ranks[order[place]] = place + 1;
        }

        double balance = 0;
        foreach ((int winner, int loser, double weight) in example.Feedback.Pairs)
        {
            balance += weight * RankOrdering.Margin(ranks[winner], ranks[loser], Unlisted.Last);
        }

        return example.Feedback.Weight > 0 ? (1 + balance / example.Feedback.Weight) / 2 : 0.5;
    }
}
