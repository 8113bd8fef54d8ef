namespace Preford.Models.Formulas;

/// <summary>CombMED: the median of an item's normalised scores, over the rankers that list it (Fox and Shaw, 1994).</summary>
internal sealed class CombMed(Recipe recipe) : PickingFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combmed", recipe => new CombMed(recipe))
    {
        Aliases = ["med"],
        TakesNorm = true,
    };

    protected override (int Lower, int Upper) PlacesAmong(int count) => ((count - 1) / 2, count / 2);
}
