using System.Numerics.Tensors;
using Preford.Learning;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>One query as a round of Hedge, with its ranks precomputed, since it is replayed a thousand times.</summary>
/// <remarks>Hedge's whole state is each template's cumulative loss. A template that lists nothing ties every pair.</remarks>
internal sealed class HedgeRound
{
    private readonly int _answer;
    private readonly int[][] _ranks;

    public HedgeRound(AnsweredQuery query)
    {
        Pool = query.Ordered.Pool;
        _answer = Pool.Find(query.Query.Answer);
        _ranks = new int[Pool.ColumnCount][];
        FullLosses = new double[Pool.ColumnCount];
        for (int template = 0; template < _ranks.Length; template++)
        {
            Pool.ColumnAt(template).WriteRanks(_ranks[template] = new int[Pool.Count]);
            FullLosses[template] = query.Ordered.Feedback.Loss(Pool.ColumnAt(template), Unlisted.Last);
        }
    }

    public Pool Pool { get; }

    /// <summary>Each template's loss when the answer is preferred to every other page.</summary>
    public double[] FullLosses { get; }

    /// <summary>The vote under weights β^loss.</summary>
    public WeightedVote VoteAfter(ReadOnlySpan<double> losses, double beta)
    {
        double least = TensorPrimitives.Min(losses);
        Span<double> weights = stackalloc double[losses.Length];
        for (int template = 0; template < weights.Length; template++)
        {
            bool votes = Pool.ColumnAt(template).Count > 0;
            weights[template] = votes ? HedgeWeights.Decayed(weight: 1, beta, losses[template] - least) : 0;
        }

        return new(Pool, weights, Unlisted.Last);
    }

    /// <summary>The pages that Greedy-Order puts above the answer.</summary>
    public ReadOnlySpan<int> AboveAnswer(ReadOnlySpan<double> losses, double beta)
    {
        using WeightedVote vote = VoteAfter(losses, beta);

        // The answer is mostly near the top, and greedy does no work for the places that it is not asked for.
        for (int depth = 2; ; depth *= 4)
        {
            int[] top = new int[Math.Min(depth, Pool.Count)];
            VoteOrderer.Greedy.Write(vote, Pool.TieBreak, top, CancellationToken.None);
            if (Array.IndexOf(top, _answer) is >= 0 and int place)
            {
                return top.AsSpan(0, place);
            }
        }
    }

    /// <summary>Shows the order, and adds the losses of a simulated click: the answer beats every page above it.</summary>
    public void LearnFromClick(Span<double> losses, double beta)
    {
        ReadOnlySpan<int> above = AboveAnswer(losses, beta);
        for (int template = 0; template < _ranks.Length && !above.IsEmpty; template++)
        {
            int balance = 0;
            foreach (int page in above)
            {
                balance += RankOrdering.Margin(_ranks[template][_answer], _ranks[template][page], Unlisted.Last);
            }

            losses[template] += 0.5 - balance / (2.0 * above.Length);
        }
    }
}
