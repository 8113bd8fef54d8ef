namespace Preford.Fusion;

/// <summary>The fixed formulas by name.</summary>
internal static class FixedFormulas
{
    private static readonly Dictionary<string, Maker> Makers = new()
    {
        [ReciprocalRankFusion.Name] = (weights, parameters) => new ReciprocalRankFusion(
            weights, parameters.GetValueOrDefault(ReciprocalRankFusion.KName, ReciprocalRankFusion.DefaultK)),
        [CombSum.Name] = (weights, _) => new CombSum(weights),
        [Blend.Name] = (weights, _) => new Blend(weights),
    };

    private delegate FixedFormula Maker(RankerWeights weights, IReadOnlyDictionary<string, double> parameters);

    public static IEnumerable<string> Methods => Makers.Keys;

    /// <summary>Makes a formula. A parameter that is not given has its default, and one that does not apply is refused.</summary>
    public static FixedFormula Create(string method, RankerWeights weights, IReadOnlyDictionary<string, double> parameters)
    {
        FixedFormula formula = Makers.TryGetValue(method.ToLowerInvariant(), out Maker? make)
            ? make(weights, parameters)
            : throw new InvalidInputException($"There is no method \"{method}\". Use one of {string.Join(", ", Methods)}.");
        return parameters.Keys.Except(formula.Parameters.Select(parameter => parameter.Key)).FirstOrDefault() is { } unused
            ? throw new InvalidInputException($"The method {formula.Method} has no parameter {unused}. Leave it out.")
            : formula;
    }
}
