namespace Preford.Models.Formulas;

/// <summary>
/// Bayes-fuse: Σ the log-odds that the ranker's items in that band of ranks are relevant (Aslam and Montague, 2001).
/// </summary>
internal sealed class BayesFuse(Recipe recipe) : TrainedFormula(recipe)
{
    // As in ranx, this stands in for a chance of 0, and is the chance of an unlisted item.
    private const double Slight = 0.001;

    private static readonly int[] Cuts = [0, 5, 10, 15, 20, 30, 100, 200, 500, 1000];

    public static FusionMethod Method { get; } = new("bayesfuse", recipe => new BayesFuse(recipe))
    {
        Estimate = (lists, _) => JudgedList.MeanPrecisions(lists, Cuts),
    };

    // Counted from the log-odds of an unlisted item, so that a ranker adds nothing for one.
    protected override double ValueOf(int rank, int length, double[] estimates) =>
        LogOdds(At(estimates, SegmentOf(rank, Cuts))) - LogOdds(Slight);

    private static double LogOdds(double chance) => chance switch
    {
        0 => LogOdds(Slight),
        1 => -Math.Log(Slight),
        _ => Math.Log(chance / (1 - chance)),
    };
}
