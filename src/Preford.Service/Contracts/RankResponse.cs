using System.ComponentModel;
using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Impressions;

namespace Preford.Service.Contracts;

internal sealed record RankResponse(
    [property: Description("The id of this list. Send it with feedback, or to get the next page.")] string Impression,
    [property: Description("The hits to show, in this order.")] ShownHit[] Items,
    long Version,
    Source Source,
    string[]? Warnings = null);

internal sealed record ShownHit(
    string Id,
    [property: Description("From 0 to 1, and never above the one before. It compares only the hits of one query.")] double Score,
    [property: Description("In an interleaved list, the model that picked the hit. Absent while both orders agree.")]
    Side? Team = null,
    [property: Description("Each ranker's rank of the hit, and its part of the score.")] RankerShare[]? Shares = null)
{
    public static ShownHit[] Of(ShownPage page, bool explain)
    {
        var hits = new ShownHit[page.Scores.Length];
        for (int place = 0; place < hits.Length; place++)
        {
            hits[place] = explain
                ? new(page.Impression.Ids[place], page.Scores[place], SideOf(page.Teams?[place]), SharesAt(page, place))
                : new(page.Impression.Ids[place], page.Scores[place]);
        }

        return hits;
    }

    private static Side? SideOf(Team? team) => team switch
    {
        Experiments.Team.Challenger => Side.Learner,
        Experiments.Team.Incumbent => Side.Incumbent,
        _ => null,
    };

    private static RankerShare[] SharesAt(ShownPage page, int place) =>
    [
        .. page.Impression.Columns.Zip(page.Parts, (ShownColumn column, double[] parts) => new RankerShare(
            column.Ranker, parts[place], column.Ranks[place] is not Column.UnlistedRank and int rank ? rank : null)),
    ];
}

/// <summary>A <see cref="Share"/> on the wire, where a rank that is absent is left out.</summary>
internal sealed record RankerShare(string Ranker, double Score, int? Rank = null);

internal enum Side
{
    Learner,
    Incumbent,
}
