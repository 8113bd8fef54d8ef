namespace Preford.Learning;

/// <summary>A learner as users choose it: by name.</summary>
internal sealed record LearnerKind(string Name, Func<LearnerOptions, ILearner> Make)
{
    public static LearnerKind Additive { get; } =
        new("additive", options => new AdditiveLearner(options.MemorySize)) { UsesSignals = true };

    public static LearnerKind Hedge { get; } = new("hedge", options => new HedgeLearner(options.Hedge));

    public static LearnerKind Weights { get; } = new("weights", options => new WeightsLearner(options));

    public static LearnerKind Auto { get; } = new("auto", options => new AutoLearner(options)) { UsesSignals = true };

    /// <summary>The registry of learners.</summary>
    public static List<LearnerKind> All { get; } = [Additive, Hedge, Weights, Auto];

    /// <summary>Whether it learns from signals, from memory, and from several kinds of feedback at once.</summary>
    public bool UsesSignals { get; init; }

    public static LearnerKind Named(string name) => Names.Find(All, name, "learner", kind => [kind.Name]);
}
