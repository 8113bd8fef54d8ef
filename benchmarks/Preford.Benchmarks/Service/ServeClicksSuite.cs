using Preford.Benchmarks.Clicks;
using Preford.Benchmarks.Harness;
using Preford.Evaluation;
using Preford.Studies;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Service;

/// <summary>Held-out nDCG@10 of the models that the service learns from simulated clicks on acordar2.</summary>
internal static class ServeClicksSuite
{
    private const int ImpressionsPerFold = 2_000;

    public static async Task RunAsync()
    {
        var trial = new ClickTrial(RealData.ExamplesOf("acordar2"));
        (double[] rrf, double[] untrained) = (trial.Rrf(), trial.Untrained());
        using var folder = new WorkFolder();
        using Replica replica = await Replica.ServeAsync(TimedRun.ToolPath, folder.PathOf("preford.db"));
        Markdown.Header("User", "RRF", "Untrained", "Downloaded", "Gain over RRF (95%)", "Gain over untrained (95%)");
        foreach (UserKind user in ClickTrials.Users)
        {
            double[] learned = await trial.LearnedAsync(replica, user, ImpressionsPerFold, seed: 1);
            Markdown.Row(
            [
                $"{user}",
                .. new[] { rrf, untrained, learned }.Select(values => $"{values.Average():0.0000}"),
                .. new[] { rrf, untrained }.Select(baseline => PairedDifference.Of(learned, baseline))
                    .Select(gain => $"{gain.Mean:0.000} ({gain.Low:0.000} to {gain.High:0.000})"),
            ]);
        }

        Markdown.End();
    }
}
