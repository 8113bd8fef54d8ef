using Preford.Models.Formulas;

namespace Preford.Studies;

/// <summary>How one fusion method did on held-out queries.</summary>
/// <param name="Method">The method.</param>
/// <param name="Tuned">Each query's value, with the settings that did best on the other folds.</param>
/// <param name="Untuned">The same with the default settings and equal weights.</param>
/// <param name="Picks">Each fold's settings.</param>
internal sealed record MethodScores(FusionMethod Method, double[] Tuned, double[] Untuned, IReadOnlyList<Recipe> Picks)
{
    /// <summary>Whether tuning did harm, as it can on few queries.</summary>
    public bool IsBetterUntuned => Untuned.Average() > Tuned.Average();

    /// <summary>The better of the two in hindsight.</summary>
    public double[] Best => IsBetterUntuned ? Untuned : Tuned;
}
