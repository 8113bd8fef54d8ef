using Preford.Learning;
using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Studies;

/// <summary>Cross-validates every fusion method that can learn from a set, each tuned inside the training folds.</summary>
internal sealed class MethodComparison(TrainingSet all, CrossValidation validation, MethodTrials trials)
{
    /// <summary>How many steps of progress a comparison counts.</summary>
    public static int StepsFor(TrainingSet all, int folds) =>
        MethodsFor(all).Sum(method => method.HasSettings ? folds + 1 : 1);

    public MethodScores[] Run(StepCounter steps)
    {
        FusionMethod[] tunable = [.. MethodsFor(all).Where(method => method.HasSettings)];
        var folds = new List<Model[]>();
        double[][] tuned = validation.HeldOut(tunable.Length, set =>
        {
            var tuner = new MethodTuner(set, trials);
            folds.Add(Cores.Map(tunable, method => steps.Count(tuner.Tune(new(method))), trials.Cancellation));
            return folds[^1];
        });
        return Cores.Map(MethodsFor(all), ScoresOf, trials.Cancellation);

        MethodScores ScoresOf(FusionMethod method)
        {
            double[] untuned = steps.Count(Untuned(new(method)));
            return Array.IndexOf(tunable, method) is >= 0 and int index
                ? new(method, tuned[index], untuned, [.. folds.Select(models => models[index].Scorer.Tuned!)])
                : new(method, untuned, untuned, [.. folds.Select(_ => new Recipe(method))]);
        }
    }

    private static FusionMethod[] MethodsFor(TrainingSet set) =>
        [.. FusionMethods.All.Where(method => !method.IsTrained || set.HasJudgments)];

    private double[] Untuned(Recipe recipe) =>
        recipe.Method.IsTrained ? validation.HeldOut(set => trials.Train(recipe, set)) : trials.ValuesOf(recipe);
}

/// <summary>How one fusion method did on held-out queries.</summary>
/// <param name="Method">The method.</param>
/// <param name="Tuned">Each query's value, with the settings that did best on the other folds.</param>
/// <param name="Untuned">The same with the default settings and equal weights.</param>
/// <param name="Picks">Each fold's settings.</param>
internal sealed record MethodScores(FusionMethod Method, double[] Tuned, double[] Untuned, IReadOnlyList<Recipe> Picks)
{
    /// <summary>Whether tuning did harm, as it can on few queries.</summary>
    public bool IsBetterUntuned => Untuned.Average() > Tuned.Average();

    /// <summary>The values of the better of the two, chosen in hindsight.</summary>
    public double[] Best => IsBetterUntuned ? Untuned : Tuned;
}
