using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Preford.Features;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Service.Contracts;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CreateRequest(
    [property: Required] string? Name = null,
    [property: Description("online, the default, or hedge.")] LearnerName? Learner = null,
    [property: Description("For online: how much close hits are shuffled, from 0 to 100. The default is 1.")]
    double? Exploration = null,
    [property: Description("For hedge: from 0 to 1. The default is 0.5.")] double? Beta = null,
    [property: Description("For hedge: what a ranker says of items that it did not list.")] Unlisted? Unlisted = null,
    [property: Description("For online: whether to remember feedback on items, on a query's items and on a user's tastes.")]
    bool? Remember = null,
    [property: Description("With remember: the most keys to hold, from 100 to 5,000,000. The default is a million.")]
    int? MemorySize = null)
{
    public LearnerSettings ToSettings()
    {
        LearnerSettings usual = LearnerSettings.Default;
        usual = Remember != true ? usual : usual with
        {
            Memory = new(
                RandomNumberGenerator.GetHexString(2 * FeedbackMemory.KeyBytes, lowercase: true),
                FeedbackMemory.CheckSize(MemorySize ?? FeedbackMemory.DefaultSize)),
        };
        return (Learner ?? usual.Learner) switch
        {
            _ when MemorySize is not null && Remember != true =>
                throw new InvalidInputException("memorySize is given without remember. Give \"remember\": true too."),
            LearnerName.Hedge when Remember == true =>
                throw new InvalidInputException("The learner hedge has no memory. Leave remember out, or use online."),
            LearnerName.Online when Beta is null && Unlisted is null =>
                usual with { Exploration = Exploration ?? usual.Exploration },
            LearnerName.Hedge when Exploration is null =>
                usual with { Learner = LearnerName.Hedge, Beta = Beta ?? usual.Beta, Unlisted = Unlisted ?? usual.Unlisted },
            LearnerName.Online => throw new InvalidInputException("beta and unlisted are for the learner hedge. Leave them out."),
            LearnerName.Hedge => throw new InvalidInputException("The learner hedge does not explore. Leave exploration out."),
            _ => throw new InvalidInputException("Give the learner online or hedge. For a fixed formula, upload its file."),
        };
    }
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RollbackRequest(
    [property: Required, Description("The version to go back to, which must not have expired.")] long? Version = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ForgetRequest([property: Required, Description("As it was given to /v1/rank.")] ItemId? User = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record InterleavingRequest(
    [property: Description("What the learner is compared with. The default is rrf.")] IncumbentKind? Incumbent = null,
    [property: Description("For the incumbent ranker: its name.")] string? Ranker = null,
    [property: Description("For the incumbent version: its number.")] long? Version = null,
    [property: Description("The share of first pages to interleave: above 0, and at most 1. The default is 0.1.")]
    double? Share = null);

internal enum IncumbentKind
{
    Rrf,
    Ranker,
    Version,
}
