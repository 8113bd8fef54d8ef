using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Probabilities;

/// <summary>The sample's runs, and a calibrated model of them.</summary>
internal static class Calibrated
{
    public static RunSet Runs { get; } = RunFiles.Read(Repository.SampleRuns);

    public static Judgments Judgments { get; } = JudgmentFiles.Read(Repository.SampleQrels);

    public static Model Model { get; } = Runs.Learn(Judgments, new() { Calibrate = true }).Model;

    public static Query<ScoredItem> QueryOf(string id, double scale = 1) => new(
        [.. Runs.Runs.Select(run => Ranking.Scored(run.Ranker, run.GetRanking(id), hit => hit.Id, hit => scale * hit.Score))]);
}
