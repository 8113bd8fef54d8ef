using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>Learns a fusion method: tunes whatever its recipe leaves open, and makes the estimates of a trained one.</summary>
internal sealed class MethodLearner(Recipe open, LearnerOptions options) : ILearner
{
    public static LearnerKind KindOf(Recipe open) => new(open.Method.Name, options => new MethodLearner(open, options));

    public Model Learn(TrainingSet set, CancellationToken cancellation) =>
        new MethodTuner(set, new(set.Examples, options, cancellation)).Tune(open);
}
