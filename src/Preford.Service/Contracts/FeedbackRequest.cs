using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Preford.Formats.Text;

namespace Preford.Service.Contracts;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FeedbackRequest(
    [property: Required, Description("The id that /v1/rank returned.")] string? Impression = null,
    [property: Description("The ids of clicked hits. They are added to those of earlier posts.")] ItemId[]? Clicked = null,
    [property: Description("Explicit preferences among the hits. They are added too.")] GivenPair[]? Pairs = null,
    [property: Description("True closes the impression. Otherwise it closes once no feedback has come for a while.")]
    bool? Done = null)
{
    public void Check()
    {
        if (Impression is null)
        {
            throw new InvalidInputException("impression is missing. Give the one that /v1/rank returned.");
        }

        Expect.Between("The length of clicked", Clicked?.Length, 0, ServiceLimits.Feedback);
        Expect.Between("The length of pairs", Pairs?.Length, 0, ServiceLimits.Feedback);
        foreach ((int index, ItemId id) in (Clicked ?? []).Index())
        {
            Expect.Id(Invariant($"clicked[{index}]"), id);
        }

        foreach ((int index, GivenPair pair) in (Pairs ?? []).Index())
        {
            Expect.Id(Invariant($"pairs[{index}].winner"), pair.Winner);
            Expect.Id(Invariant($"pairs[{index}].loser"), pair.Loser);
            if (pair.Winner == pair.Loser)
            {
                throw new InvalidInputException(
                    Invariant($"pairs[{index}] puts {Excerpt.Quoted(pair.Winner.Text)} over itself. Name two hits."));
            }
        }
    }
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal record struct GivenPair([property: Required] ItemId Winner, [property: Required] ItemId Loser);

internal sealed record FeedbackResponse(
    string Impression,
    [property: Description("Whether the impression takes no more feedback.")] bool Closed,
    [property: Description("Ids that the impression did not show. Clicks and pairs with them were left out.")] string[] Ignored);
