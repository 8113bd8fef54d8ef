namespace Preford.Learning;

/// <summary>A learner as users choose it: by name.</summary>
internal sealed record LearnerKind(string Name, Func<LearnerOptions, ILearner> Make)
{
    public static LearnerKind Additive { get; } = new("additive", _ => new AdditiveLearner());

    public static LearnerKind Hedge { get; } = new("hedge", options => new HedgeLearner(options.Hedge));

    public static LearnerKind Weights { get; } = new("weights", options => new WeightsLearner(options));

    /// <summary>The registry of learners.</summary>
    public static List<LearnerKind> All { get; } = [Additive, Hedge, Weights];

    public static LearnerKind Named(string name) => Names.Find(All, name, "learner", kind => [kind.Name]);
}
