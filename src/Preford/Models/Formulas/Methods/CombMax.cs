namespace Preford.Models.Formulas;

/// <summary>CombMAX: the highest of an item's normalised scores, over the rankers that list it (Fox and Shaw, 1994).</summary>
internal sealed class CombMax(Recipe recipe) : PickingFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combmax", recipe => new CombMax(recipe))
    {
        Aliases = ["max"],
        TakesNorm = true,
    };

    protected override (int Lower, int Upper) PlacesAmong(int count) => (count - 1, count - 1);
}
