using Preford.Features;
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

    /// <summary>Null unless the model was asked to remember, or was given a file with a memory.</summary>
    public MemorySettings? Memory { get; init; }

    /// <summary>Whether it has a memory now. Only the online learner can.</summary>
    public bool Remembers => Memory is not null && Learner == LearnerName.Online;

    /// <summary>The settings of a learner that can go on from this model.</summary>
    public LearnerSettings Suiting(Model model) => model.Scorer switch
    {
        AdditiveScorer => this with
        {
            Learner = LearnerName.Online,
            Memory = model.Derived.Memory is { } own ? new(own.Key, own.Size) : Memory,
        },
        HedgeScorer hedge => this with { Learner = LearnerName.Hedge, Beta = hedge.Beta, Unlisted = hedge.Unlisted },
        _ when IsUntrained(model) => this with { Learner = Learner == LearnerName.None ? LearnerName.Online : Learner },
        _ => this with { Learner = LearnerName.None },
    };

    /// <summary>A learner that goes on from a learned model, or else starts from equal weights.</summary>
    /// <param name="start">The model.</param>
    /// <param name="memory">The memory so far, which it keeps unless the model has its own.</param>
    /// <exception cref="InvalidInputException">
    /// A setting is out of range, or the start has no weight or too many rankers.
    /// </exception>
    public OnlineLearner? NewLearner(Model? start = null, FeedbackMemory? memory = null)
    {
        memory ??= Memory is null ? null : new(Convert.FromHexString(Memory.Key), Memory.Size);
        start = start?.Profiles is null ? null : start;
        return Learner switch
        {
            LearnerName.Online => OnlineLearner.Additive(new() { Start = start, Exploration = Exploration, Memory = memory }),
            LearnerName.Hedge => OnlineLearner.Hedge(new() { Beta = Beta, Unlisted = Unlisted }, start),
            _ => null,
        };
    }

    /// <summary>This is the file of a model that has had no feedback, so putting it back must not end the learning.</summary>
    private static bool IsUntrained(Model model) => model.ToJson() == Model.Blend().ToJson();
}

/// <param name="Key">The key of the hashes of queries and users, in hexadecimal digits.</param>
/// <param name="Size">The most keys to hold.</param>
internal sealed record MemorySettings(string Key, int Size);

/// <summary>The online learners, as flags, requests and the service's database name them.</summary>
internal enum LearnerName
{
    Online,
    Hedge,

    /// <summary>The model is of a kind that cannot learn online.</summary>
    None,
}
