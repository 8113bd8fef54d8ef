using System.Numerics.Tensors;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>Ranks each query with Hedge trained on all the others (Cohen, Schapire and Singer, §5.2).</summary>
internal sealed class LeaveOneOut
{
    private readonly double[] _totalLosses;

    public LeaveOneOut(IReadOnlyList<AnsweredQuery> queries)
    {
        Rounds = [.. queries.Select(query => new HedgeRound(query))];
        _totalLosses = new double[Rounds[0].FullLosses.Length];
        foreach (HedgeRound round in Rounds)
        {
            TensorPrimitives.Add(_totalLosses, round.FullLosses, _totalLosses);
        }
    }

    public IReadOnlyList<HedgeRound> Rounds { get; }

    /// <summary>Full feedback does not depend on what was shown, so one query's losses can simply be taken out.</summary>
    public double[] LossesWithout(HedgeRound round) => [.. _totalLosses.Zip(round.FullLosses, (total, own) => total - own)];

    public AnswerRanks WithFullFeedback(double beta, CancellationToken cancellation) =>
        new(Cores.Map(Rounds, round => AnswerRanks.AtPlace(round.AboveAnswer(LossesWithout(round), beta).Length), cancellation));

    /// <summary>The ranks under click feedback, for one order of the queries.</summary>
    /// <remarks>
    /// Each half is tested after training on the other half, and so on down to single queries. That takes n log n rounds and not
    /// n². If the order is random, every query is still ranked after one pass over all the others in a random order.
    /// </remarks>
    public AnswerRanks WithClicks(double beta, int[] order)
    {
        int[] ranks = new int[Rounds.Count];
        Test(order, new double[_totalLosses.Length]);
        return new(ranks);

        void Test(ReadOnlySpan<int> untrained, double[] losses)
        {
            if (untrained is [int only])
            {
                ranks[only] = AnswerRanks.AtPlace(Rounds[only].AboveAnswer(losses, beta).Length);
                return;
            }

            int half = untrained.Length / 2;
            Test(untrained[..half], Trained(losses, untrained[half..], beta));
            Test(untrained[half..], Trained(losses, untrained[..half], beta));
        }
    }

    private double[] Trained(double[] start, ReadOnlySpan<int> queries, double beta)
    {
        double[] losses = [.. start];
        foreach (int query in queries)
        {
            Rounds[query].LearnFromClick(losses, beta);
        }

        return losses;
    }
}
