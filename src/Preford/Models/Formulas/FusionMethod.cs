namespace Preford.Models.Formulas;

/// <summary>A way to fuse, and the settings that it takes.</summary>
/// <param name="Name">The name in model files and flags.</param>
/// <param name="Make">Makes the formula of a recipe that has been checked.</param>
internal sealed record FusionMethod(string Name, Func<Recipe, Formula> Make)
{
    /// <summary>Other names, such as those of ranx.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public bool TakesNorm { get; init; }

    public Parameter? Parameter { get; init; }

    public Weighting Weighting { get; init; }

    /// <summary>For a method that is not linear in its weights, a linear one that they are tuned under.</summary>
    public FusionMethod? LinearStandIn { get; init; }

    /// <summary>For a trained method: one ranker's estimates, each in [0, 1], from its judged lists.</summary>
    public Func<IReadOnlyList<JudgedList>, Recipe, double[]>? Estimate { get; init; }

    public bool IsTrained => Estimate is not null;

    /// <summary>Whether there is anything to tune or to train.</summary>
    public bool HasSettings => IsTrained || TakesNorm || Parameter is not null || Weighting == Weighting.Tuned;

    /// <summary>The same formula under another name, whose weights are tuned.</summary>
    public FusionMethod WeightedForm(string name, params string[] aliases) =>
        this with { Name = name, Aliases = aliases, Weighting = Weighting.Tuned };
}

/// <summary>What a method does with the rankers' weights.</summary>
internal enum Weighting
{
    /// <summary>It has no use for them.</summary>
    None,

    /// <summary>They may be given, and tuning leaves them equal.</summary>
    Given,

    /// <summary>They may be given, and tuning searches for them.</summary>
    Tuned,
}

/// <summary>The number that sets a method up.</summary>
/// <param name="Owner">The method, as its paper spells it.</param>
/// <param name="Name">The name in model files and flags.</param>
/// <param name="Default">The value where none is given.</param>
/// <param name="Min">The lowest value.</param>
/// <param name="Max">The highest value.</param>
internal sealed record Parameter(string Owner, string Name, double Default, double Min, double Max)
{
    /// <summary>The values that tuning tries besides the default.</summary>
    public required IReadOnlyList<double> Trials { get; init; }

    public bool IsWhole { get; init; }

    public void Check(double value)
    {
        if (!(value >= Min && value <= Max) || (IsWhole && !double.IsInteger(value)))
        {
            string number = IsWhole ? "whole number" : "number";
            throw new InvalidInputException(
                Invariant($"{Owner}'s {Name} is {value}. Give it a {number} from {Min} to {Max:N0}; {Default} is usual."));
        }
    }
}
