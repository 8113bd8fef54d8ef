using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The settings of <see cref="QuerySourceExtensions.Fuse"/>.</summary>
public sealed record FusionOptions : OperationOptions
{
    /// <summary>The most items to keep for a query. The default is 1,000.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int Top
    {
        get;
        init => field = value >= 1 ? value : throw new InvalidInputException(Invariant($"Top is {value}. Give 1 or more."));
    } = 1000;

    /// <summary>Context labels by query id. A query is fused with its label's weights, if the model learned some.</summary>
    /// <exception cref="InvalidInputException">A label is not 1 to 200 characters long, or there are over 100.</exception>
    public IReadOnlyDictionary<string, string>? Contexts { get; init => field = ContextChecks.Copy(value); }

    /// <summary>Whether each item's score is its chance of relevance. It needs a calibrated model.</summary>
    public bool Probabilities { get; init; }

    /// <summary>Rules that leave items out, by their ids. They are called from several threads.</summary>
    public Cutoffs<string>? Cutoffs { get; init; }

    /// <summary>Is told, on any thread, each query's number of items, and the chance that any of them is relevant.</summary>
    internal Action<string, int, double>? OnChance { get; init; }

    /// <summary>The name of the fused run's ranker. The default is "preford".</summary>
    /// <exception cref="InvalidInputException">The name is empty.</exception>
    public string Ranker { get; init => field = GivenIds.Check(value, "A ranker's name"); } = "preford";
}
