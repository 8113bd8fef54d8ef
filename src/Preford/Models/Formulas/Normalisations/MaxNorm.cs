using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>s ÷ max (Fox and Shaw, 1994).</summary>
/// <remarks>Dividing by a maximum of 0 or less means nothing, so such a list, as one of distances is, gets min-max.</remarks>
internal sealed class MaxNorm() : Normalisation("max")
{
    // Keeps the quotient finite, and the other rankers' values apart beside it.
    private const double Lowest = -1e6;

    public override void Write(Column column, int poolCount, Span<double> values)
    {
        if (column.Scores[0] <= 0)
        {
            Features.MinMax.Write(column.Scores, values);
            return;
        }

        for (int place = 0; place < values.Length; place++)
        {
            values[place] = Math.Max(column.Scores[place] / column.Scores[0], Lowest);
        }
    }
}
