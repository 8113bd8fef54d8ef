using Preford.Exact;
using Preford.Ordering.Voting;

namespace Preford.Tests.Docs;

/// <summary>The C# of docs/order.md.</summary>
public sealed class OrderSnippets
{
    [Fact]
    public void Ballots_are_ordered_with_a_proof()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        // <snippet>
        string[][] ballots = [["pear", "fig", "plum"], ["fig", "pear"], ["pear", "plum", "fig"]];
        var options = new ConsensusOptions { Time = TimeSpan.FromSeconds(2) }.WithExactSolver();
        var consensus = Consensus.OfBallots(ballots, options, cancellation);
        // </snippet>

        Assert.Equal(["pear", "fig", "plum"], consensus.Order);
        Assert.True(consensus.IsOptimal);
    }
}
