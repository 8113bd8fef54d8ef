using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Service.Learning;

/// <summary>Which learner a model has, and how it is set.</summary>
internal sealed record LearnerSettings(LearnerName Learner, double Exploration, double Beta, Unlisted Unlisted)
{
    public static LearnerSettings Default { get; } =
        new(LearnerName.Online, new OnlineOptions().Exploration, new HedgeOptions().Beta, Unlisted.Last);

    /// <summary>The settings of a learner that can go on from this model.</summary>
    public LearnerSettings Suiting(Model model) => model switch
    {
        AdditiveModel => this with { Learner = LearnerName.Online },
        HedgeModel hedge => this with { Learner = LearnerName.Hedge, Beta = hedge.Beta, Unlisted = hedge.Unlisted },
        _ when IsUntrained(model) => this with { Learner = Learner == LearnerName.None ? LearnerName.Online : Learner },
        _ => this with { Learner = LearnerName.None },
    };

    /// <exception cref="InvalidInputException">
    /// A setting is out of range, or the start has no weight or too many rankers.
    /// </exception>
    public OnlineLearner? NewLearner(Model? start = null)
    {
        if (start?.Profiles is { Count: var rankers } && !ServiceLimits.HasRoomFor(rankers, start.Contexts.Count))
        {
            throw new InvalidInputException(Invariant(
                $"The model has {rankers} rankers and {start.Contexts.Count} labels, too many to go on from. Use fewer."));
        }

        start = start is FixedModel ? null : start;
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
