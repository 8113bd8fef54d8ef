using System.Globalization;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>Weights by ranker. One that is not named has weight 1, unless they are <see cref="Closed"/>.</summary>
internal sealed class RankerWeights
{
    private readonly Dictionary<string, double> _named;

    public RankerWeights(IReadOnlyDictionary<string, double>? weights)
    {
        _named = weights is null ? [] : new(weights);
        foreach ((string ranker, double weight) in Named)
        {
            if (ranker.Length == 0)
            {
                throw new InvalidInputException("A weight is given without a name. Name its ranker.");
            }

            if (!IsUsable(weight))
            {
                throw new InvalidInputException(Invariant($"The weight of {ranker} is {weight}. Give it {UsableRange}."));
            }
        }
    }

    public static RankerWeights Equal { get; } = new(null);

    public static string UsableRange => Invariant($"0, or a number from {1 / Limits.Magnitude:0e0} to {Limits.Magnitude:0e0}");

    public IReadOnlyDictionary<string, double> Named => _named;

    /// <summary>Whether only the named rankers take part, as in a learned model.</summary>
    public bool Closed { get; init; }

    public static bool IsUsable(double weight) => weight is 0 or (>= 1 / Limits.Magnitude and <= Limits.Magnitude);

    public static double Read(JsonField weight) => weight.Number(IsUsable, UsableRange);

    /// <summary>Rounds a weight that a person will copy to three significant digits, since it may be of any size.</summary>
    public static double Shorten(double weight) =>
        double.Parse(Invariant($"{weight:g3}"), CultureInfo.InvariantCulture) is var rounded && IsUsable(rounded) ? rounded : 0;

    public double Of(string ranker) => _named.GetValueOrDefault(ranker, Closed ? 0 : 1);

    public bool Admits(string ranker) => !Closed || _named.ContainsKey(ranker);

    /// <summary>Refuses weights that name another ranker than these, or that leave all of them at 0.</summary>
    public void CheckAgainst(IReadOnlyCollection<string> rankers)
    {
        if (_named.Keys.Except(rankers).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"A weight is given for \"{unknown}\", but the rankers are {string.Join(", ", rankers)}.");
        }

        if (rankers.Count > 0 && rankers.All(ranker => Of(ranker) == 0))
        {
            throw new InvalidInputException("Every ranker has weight 0. Give at least one a weight above 0.");
        }
    }

    /// <summary>The sum over a pool's rankers.</summary>
    public double Total(Pool pool)
    {
        Span<double> weights = stackalloc double[pool.ColumnCount];
        for (int column = 0; column < weights.Length; column++)
        {
            weights[column] = Of(pool.RankerAt(column));
        }

        return Sums.InSortedOrder(weights);
    }
}
