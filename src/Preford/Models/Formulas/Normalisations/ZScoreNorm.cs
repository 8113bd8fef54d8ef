using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>(s − mean) ÷ the standard deviation, or 0 in a constant list (Montague and Aslam, 2001).</summary>
internal sealed class ZScoreNorm() : Normalisation("z-score", "zmuv")
{
    public override void Write(Column column, int poolCount, Span<double> values) =>
        Standardise(column.Scores, degreesOfFreedom: column.Count, values);
}
