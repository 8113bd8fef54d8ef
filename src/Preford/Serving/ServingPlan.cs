using Preford.Models;
using Preford.Rankings;

namespace Preford.Serving;

/// <summary>Which models rank one query, and how.</summary>
/// <param name="Main">The learner's model, or the challenger in an interleaving test.</param>
internal readonly record struct ServingPlan(ModelWithFallback Main)
{
    /// <summary>A second model, whose order is interleaved with the main one's.</summary>
    public ModelWithFallback? Incumbent { get; init; }

    /// <summary>Whether the incumbent ranks alone instead.</summary>
    public bool IsTakenOver { get; init; }

    /// <summary>The strength of exploration. An interleaved page does not explore.</summary>
    public double Exploration { get; init; }

    /// <summary>Whether to split each score among the rankers.</summary>
    public bool Explain { get; init; }
}

/// <summary>A model, and the untrained one that ranks in its place when no ranker that it weighs has listed anything.</summary>
/// <param name="Model">Null for a learner that has not met a ranker yet.</param>
/// <param name="Fallback">Makes the untrained model. Without it, a model that knows none of the rankers is an error.</param>
internal readonly record struct ModelWithFallback(Model? Model, Func<Pool, Model>? Fallback = null)
{
    /// <summary>The model's own, unless those with a learner's live memory are given.</summary>
    public DerivedSignals Derived { get; init; } = Model?.Derived ?? default;

    public Model For(Pool pool, string? context) =>
        Fallback is null ? Model!.ForPool(pool, context)
        : Model?.For(context) is { } model && model.CanOrder(pool) ? model
        : Fallback(pool);
}
