using Preford.Feedback;

namespace Preford.Benchmarks.Ordering;

/// <summary>The pairs that someone states, and those of theirs that an order is judged by.</summary>
internal sealed record Person(ComparisonVotes Feedback, Comparison[] HeldOut)
{
    public double ShareRight(int[] places) => HeldOut.Average(pair => places[pair.Winner] < places[pair.Loser] ? 1.0 : 0);
}
