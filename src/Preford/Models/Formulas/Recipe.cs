using Preford.Rankings;

namespace Preford.Models.Formulas;

/// <summary>A method with its settings. One that is null has its default, and tuning is free to choose it.</summary>
internal sealed record Recipe(FusionMethod Method)
{
    public RankerWeights Weights { get; init; } = RankerWeights.Equal;

    public Normalisation? Norm { get; init; }

    public double? Parameter { get; init; }

    /// <summary>What a trained method learned about each ranker.</summary>
    public IReadOnlyDictionary<string, double[]>? Estimates { get; init; }

    /// <summary>The rankers that the settings were learned on, or null for a fixed formula.</summary>
    public IReadOnlyDictionary<string, RankerProfile>? TunedOn { get; init; }

    public Normalisation NormOrDefault => Norm ?? Normalisation.MinMax;

    public double ParameterOrDefault => Parameter ?? Method.Parameter!.Default;

    /// <summary>The parameter, if the method has one, by its name in model files.</summary>
    public IEnumerable<KeyValuePair<string, double>> Parameters =>
        Method.Parameter is { } parameter ? [new(parameter.Name, ParameterOrDefault)] : [];

    /// <summary>Reads settings that are given by name. One that does not apply to the method is refused.</summary>
    public static Recipe Parse(string method, string? norm, IReadOnlyDictionary<string, double>? parameters)
    {
        FusionMethod named = FusionMethods.Named(method);
        if (parameters?.Keys.FirstOrDefault(name => name != named.Parameter?.Name) is { } unused)
        {
            throw new InvalidInputException($"The method {named.Name} has no parameter {unused}. Leave it out.");
        }

        if (norm is not null && !named.TakesNorm)
        {
            throw new InvalidInputException($"The method {named.Name} takes no normalisation. Leave it out.");
        }

        var recipe = new Recipe(named)
        {
            Norm = norm is null ? null : Normalisation.Named(norm),
            Parameter = parameters?.Count > 0 ? parameters.Values.Single() : null,
        };
        named.Parameter?.Check(recipe.ParameterOrDefault);
        return recipe;
    }

    public Model ToModel() => new(ToFormula());

    public Formula ToFormula()
    {
        Method.Parameter?.Check(ParameterOrDefault);
        if (Method.IsTrained && Estimates is null)
        {
            throw new InvalidInputException(
                $"The method {Method.Name} learns from judgments.", new Remedy.TrainMethod(Method.Name));
        }

        if (Method.Weighting == Weighting.None && TunedOn is null && Weights.Named.Count > 0)
        {
            var weighted = FusionMethods.All.Where(method => method.Weighting != Weighting.None).Select(method => method.Name);
            throw new InvalidInputException(
                $"The method {Method.Name} takes no weights. Leave them out, or use one of {string.Join(", ", weighted)}.");
        }

        return Method.Make(this);
    }
}
