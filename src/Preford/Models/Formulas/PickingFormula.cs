namespace Preford.Models.Formulas;

/// <summary>A formula that picks one of an item's values, or the mean of two, by its place among them.</summary>
internal abstract class PickingFormula(Recipe recipe) : PooledFormula(recipe)
{
    /// <summary>The two places, perhaps the same, among so many values in rising order.</summary>
    protected abstract (int Lower, int Upper) PlacesAmong(int count);

    // Rankers that gave the same value split its weight, since none comes before another.
    protected sealed override void Reweigh(Span<double> values, Span<double> weights, int rankers)
    {
        values.CopyTo(weights);
        weights.Sort();
        (int lowerPlace, int upperPlace) = PlacesAmong(values.Length);
        (double lower, double upper) = (weights[lowerPlace], weights[upperPlace]);
        (int lowers, int uppers) = (0, 0);
        foreach (double value in values)
        {
            lowers += value == lower ? 1 : 0;
            uppers += value == upper ? 1 : 0;
        }

        for (int i = 0; i < values.Length; i++)
        {
            weights[i] = (values[i] == lower ? 0.5 / lowers : 0) + (values[i] == upper ? 0.5 / uppers : 0);
        }
    }
}
