using Preford.Models;

namespace Preford.Studies;

/// <summary>The least chances that keep given shares of all the relevant hits of held-out queries.</summary>
internal static class RecallThresholds
{
    /// <summary>One for each step of recall.</summary>
    /// <remarks>
    /// As in conformal risk control (Angelopoulos and others, 2022), the share is of one query more, which may keep nothing.
    /// </remarks>
    public static double[] Of(PredictedList[] lists)
    {
        double[] relevant = [.. lists.SelectMany(list => list.Chances.Where((_, hit) => list.IsRelevant[hit])).OrderDescending()];
        double all = relevant.Length * (1 + 1.0 / Math.Max(1, lists.Count(list => list.RelevantCount > 0)));
        return
        [
            1,
            .. Enumerable.Range(1, Calibration.RecallSteps)
                .Select(step => relevant.ElementAtOrDefault((int)Math.Ceiling(all * step / Calibration.RecallSteps) - 1)),
        ];
    }
}
