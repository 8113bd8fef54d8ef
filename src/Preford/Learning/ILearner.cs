using Preford.Models;
using Preford.Models.Engines;

namespace Preford.Learning;

/// <summary>Makes a model from a batch of examples. It keeps nothing between calls, so no fold can leak into another.</summary>
internal interface ILearner
{
    /// <summary>About how many passes it makes over the examples, by which a study paces its progress.</summary>
    int Passes => 10;

    Model Learn(TrainingSet set, CancellationToken cancellation);
}

/// <summary>The settings of all learners. Each takes those that concern it.</summary>
/// <param name="Metric">What a learner that tunes or chooses maximises.</param>
internal record LearnerOptions(IExampleMetric Metric)
{
    public HedgeOptions Hedge { get; init; } = new();

    /// <summary>The size of the model's memory in keys, or null if it is to have none.</summary>
    public int? MemorySize { get; init; }

    /// <summary>The engine under whose formulas plain weights are learned, if any.</summary>
    public EngineDialect? Engine { get; init; }

    /// <summary>The lowest grade that a trained method takes as relevant.</summary>
    public double RelevanceLevel { get; init; } = 1;
}
