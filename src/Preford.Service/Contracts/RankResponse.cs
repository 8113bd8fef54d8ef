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
    [property: Description("Each ranker's rank of the hit, and its part of the score.")] RankerShare[]? Shares = null,
    [property: Description("The model's own rank and score of the hit. Absent if the list shows just those.")]
    OwnView? Own = null)
{
    public static ShownHit[] Of(ShownPage page, bool explain)
    {
        var hits = new ShownHit[page.Scores.Length];
        for (int place = 0; place < hits.Length; place++)
        {
            (string id, double score) = (page.Impression.Ids[place], page.Scores[place]);
            hits[place] = explain
                ? new(id, score, SideOf(page.Teams?[place]), SharesAt(page, place), OwnView.Of(page, place))
                : new(id, score);
        }

        return hits;
    }

    private static Side? SideOf(Team? team) => team switch
    {
        Experiments.Team.Challenger => Side.Learner,
        Experiments.Team.Incumbent => Side.Incumbent,
        _ => null,
    };

    private static RankerShare[] SharesAt(ShownPage page, int place)
    {
        return [.. page.Impression.Columns.Zip(page.Parts, ShareOf)];

        RankerShare ShareOf(ShownColumn column, double[] parts)
        {
            (double part, int? rank) = (parts[place], column.Ranks[place] is Column.UnlistedRank ? null : column.Ranks[place]);
            return page.Own?[place].Score is double own
                ? new(column.Ranker, own == 0 ? 0 : page.Scores[place] * (part / own), rank, OwnScore: part)
                : new(column.Ranker, part, rank);
        }
    }
}

internal sealed record OwnView(
    [property: Description("The score from the model that picked the hit. It may be above the one before.")] double Score,
    [property: Description("Why the list is not in that model's own order.")] Reordering Cause,
    [property: Description("From 1. Absent if the hit has fallen below its page since that was laid out.")] int? Rank = null)
{
    public static OwnView? Of(ShownPage page, int place) => page.Own?[place] is var (rank, score)
        ? new(
            score,
            page.Teams is not null ? Reordering.Interleaving
            : page.FirstPage is not null ? Reordering.Paging
            : Reordering.Exploration,
            rank > 0 ? rank : null)
        : null;
}

internal enum Reordering
{
    Exploration,
    Interleaving,
    Paging,
}

/// <summary>A <see cref="Share"/> on the wire, where a rank that is absent is left out.</summary>
internal sealed record RankerShare(
    string Ranker,
    double Score,
    int? Rank = null,
    [property: Description("Its part of the hit's own score, if the hit has one.")] double? OwnScore = null);

internal enum Side
{
    Learner,
    Incumbent,
}
