namespace Preford.Models.Formulas;

/// <summary>CombMIN: the lowest of an item's normalised scores, over the rankers that list it (Fox and Shaw, 1994).</summary>
internal sealed class CombMin(Recipe recipe) : PickingFormula(recipe)
{
    public static FusionMethod Method { get; } = new("combmin", recipe => new CombMin(recipe))
    {
        Aliases = ["min"],
        TakesNorm = true,
    };

    protected override (int Lower, int Upper) PlacesAmong(int count) => (0, 0);
}
