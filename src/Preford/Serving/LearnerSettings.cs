using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Serving;

/// <summary>Which online learner a model has, and how it is set. The service stores it as JSON, under these names.</summary>
internal sealed record LearnerSettings(LearnerName Learner, double Exploration, double Beta, Unlisted Unlisted)
{
    public static LearnerSettings Default { get; } =
        new(LearnerName.Online, new OnlineOptions().Exploration, new HedgeOptions().Beta, Unlisted.Last);

    /// <summary>The settings of a learner that can go on from this model.</summary>
    public LearnerSettings Suiting(Model model) => model.Scorer switch
    {
        AdditiveScorer => this with { Learner = LearnerName.Online },
        HedgeScorer hedge => this with { Learner = LearnerName.Hedge, Beta = hedge.Beta, Unlisted = hedge.Unlisted },
        _ when IsUntrained(model) => this with { Learner = Learner == LearnerName.None ? LearnerName.Online : Learner },
        _ => this with { Learner = LearnerName.None },
    };

    /// <summary>A learner that goes on from a learned model, or else starts from equal weights.</summary>
    /// <exception cref="InvalidInputException">
    /// A setting is out of range, or the start has no weight or too many rankers.
    /// </exception>
    public OnlineLearner? NewLearner(Model? start = null)
    {
        start = start?.Profiles is null ? null : start;
        return Learner switch
        {
            LearnerName.Online => OnlineLearner.Additive(new() { Start = start, Exploration = Exploration }),
            LearnerName.Hedge => OnlineLearner.Hedge(new() { Beta = Beta, Unlisted = Unlisted }, start),
            _ => null,
        };
    }

    /// <summary>This is the file of a model that has had no feedback, so putting it back must not end the learning.</summary>
    private static bool IsUntrained(Model model) => model.ToJson() == Model.Blend().ToJson();
}

/// <summary>The online learners, as flags, requests and the service's database name them.</summary>
internal enum LearnerName
{
    Online,
    Hedge,

    /// <summary>The model is of a kind that cannot learn online.</summary>
    None,
}
