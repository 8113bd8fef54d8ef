using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service;

public sealed class SimulatedClickTests
{
    [Fact]
    public async Task Clicks_through_HTTP_on_acordar2_give_a_model_that_beats_RRF_and_the_untrained_one_on_held_out_queries()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var queries = new JudgedQueries(
            RunFiles.Read(RealData.Path("fusion/acordar2/runs"), cancellation: cancellation),
            JudgmentFiles.Read(RealData.Path("fusion/acordar2/qrels.txt"), cancellation: cancellation),
            skipUnjudged: false);
        var trial = new ClickTrial(queries.Examples(_ => { }, cancellation));
        using var folder = new TempFolder();
        using Replica replica = await Replica.ServeAsync(ToolUnderTest.Program, folder.PathOf("preford.db"));

        double learned = (await trial.LearnedAsync(replica, UserKind.Navigational, impressions: 1_000, seed: 1)).Average();

        Assert.InRange(learned, trial.Rrf().Average() + 0.005, 1);
        Assert.InRange(learned, trial.Untrained().Average() + 0.005, 1);
    }
}
