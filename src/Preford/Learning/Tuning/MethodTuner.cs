using System.Collections.Concurrent;
using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>Chooses, on one set of queries, whatever a recipe leaves open: its normalisation, parameter and weights.</summary>
internal sealed class MethodTuner(TrainingSet set, MethodTrials trials)
{
    private const int InnerFolds = 4;

    private readonly ConcurrentDictionary<Recipe, Lazy<Model>> _tuned = new();

    public Model Tune(Recipe open) => _tuned.GetOrAdd(open, _ => new(() => Search(open))).Value;

    /// <summary>Every way to fill a recipe in. The defaults come first, and so win a tie.</summary>
    private static Recipe[] Choices(Recipe open)
    {
        Normalisation?[] norms = open is { Method.TakesNorm: true, Norm: null } ? [.. Normalisation.All] : [open.Norm];
        double?[] values = open is { Method.Parameter: { } parameter, Parameter: null }
            ? [parameter.Default, .. parameter.Trials]
            : [open.Parameter];
        return [.. norms.SelectMany(_ => values, (norm, value) => open with { Norm = norm, Parameter = value })];
    }

    private static Recipe Best(Recipe[] choices, Func<Recipe, double> totalOf) =>
        choices is [var only] ? only : choices.MaxBy(totalOf)!;

    private Model Search(Recipe open)
    {
        Recipe[] choices = Choices(open);
        if (open.Method.IsTrained)
        {
            // On the queries that they were made from, the finest estimates would always look best.
            ILearner[] estimators = [.. choices.Select(choice => new Estimator(choice, trials))];
            return new BestOfLearner(estimators, trials.Metric) { Folds = InnerFolds }.Learn(set, trials.Cancellation);
        }

        Recipe best = Best(choices, choice => trials.TotalOf(choice, set));
        return ModelOf(open.Method switch
        {
            { Weighting: not Weighting.Tuned } => best,
            { LinearStandIn: { } standIn } => WithBorrowedWeights(best, standIn),
            _ => WithWeights(best, choices),
        });
    }

    /// <summary>Tunes the weights, and once more if another choice does better under them.</summary>
    private Recipe WithWeights(Recipe start, Recipe[] choices)
    {
        Recipe first = TuneWeights(start);
        Recipe best =
            Best([first, .. choices.Except([start]).Select(choice => choice with { Weights = first.Weights })], TotalOf);
        return best == first ? first : TuneWeights(best);
    }

    /// <summary>Takes the weights that were tuned under another method, unless equal ones do better.</summary>
    private Recipe WithBorrowedWeights(Recipe equal, FusionMethod standIn)
    {
        Recipe weighted = equal with { Weights = Tune(new(standIn)).Scorer.Tuned!.Weights };
        return TotalOf(weighted) > trials.TotalOf(equal, set) ? weighted : equal;
    }

    private double TotalOf(Recipe recipe) => trials.ValuesOf(ModelOf(recipe), set.Examples).Sum();

    private Recipe TuneWeights(Recipe recipe)
    {
        Formula equal = (recipe with { Weights = RankerWeights.Equal }).ToFormula();
        return recipe with { Weights = new(WeightTuner.Tune(set, equal, trials.Metric, trials.Cancellation, recipe.Weights)) };
    }

    private Model ModelOf(Recipe recipe) => (recipe with { TunedOn = set.Profiles }).ToModel();

    private sealed class Estimator(Recipe recipe, MethodTrials trials) : ILearner
    {
        public Model Learn(TrainingSet set, CancellationToken cancellation) => trials.Train(recipe, set);
    }
}
