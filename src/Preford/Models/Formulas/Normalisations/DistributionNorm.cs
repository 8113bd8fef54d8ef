using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>Qdrant's distribution-based normalisation: mean − 3σ goes to 0, and mean + 3σ to 1 (Mazzeschi, 2023).</summary>
/// <remarks>As in Qdrant, σ is the sample's, scores further out are not clipped, and a constant list gets ½.</remarks>
internal sealed class DistributionNorm() : Normalisation("dbsf")
{
    public override void Write(Column column, int poolCount, Span<double> values)
    {
        Standardise(column.Scores, degreesOfFreedom: column.Count - 1, values);
        foreach (ref double value in values)
        {
            value = 0.5 + value / 6;
        }
    }
}
