using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Preford.Formats.Text;
using Preford.Learning.Online;

namespace Preford.Service.Contracts;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FeedbackRequest(
    [property: Required, Description("The id that /v1/rank returned.")] string? Impression = null,
    [property: Description("The ids of clicked hits. They are added to those of earlier posts.")] ItemId[]? Clicked = null,
    [property: Description("Explicit preferences among the hits. They are added too.")] GivenPair[]? Pairs = null,
    [property: Description("True closes the impression. Otherwise it closes once no feedback has come for a while.")]
    bool? Done = null,
    [property: Description("Carts, purchases and the like. They are added too, even after the impression has closed.")]
    GivenEvent[]? Events = null,
    [property: Description("The ids in the order that was really seen, if the page dropped, moved or added items.")]
    ItemId[]? Shown = null)
{
    public void Check()
    {
        if (Impression is null)
        {
            throw new InvalidInputException("impression is missing. Give the one that /v1/rank returned.");
        }

        Expect.Ids("clicked", Clicked);
        Expect.Between("The length of events", Events?.Length, 0, ServiceLimits.Feedback);
        Expect.Between("The length of pairs", Pairs?.Length, 0, ServiceLimits.Feedback);
        if (Expect.Ids("shown", Shown)?.CountBy(id => id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"shown has {Excerpt.Quoted(repeated)} twice. Give each item once.");
        }

        foreach ((int index, GivenEvent given) in (Events ?? []).Index())
        {
            Expect.Id(Invariant($"events[{index}].id"), given.Id);
            Expect.Between(
                Invariant($"The length of events[{index}].type"), given.Type?.Length ?? 0, 1, ServiceLimits.EventTypeLength);
            Reaction.CheckValue(Invariant($"events[{index}]"), given.Value ?? 1);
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

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal record struct GivenEvent(
    [property: Required] ItemId Id,
    [property: Required, Description("Any name, such as purchase. An item's event of one type counts once.")] string? Type,
    [property: Description("What it is worth, from 0 to 10⁹, where a click is 1. The default is 1.")] double? Value = null);

internal sealed record FeedbackResponse(
    string Impression,
    [property: Description("Whether the impression takes no more feedback but events.")] bool Closed,
    [property: Description("Ids that the impression did not show. Feedback on them was left out.")] string[] Ignored);
