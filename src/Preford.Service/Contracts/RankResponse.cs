using System.ComponentModel;
using Preford.Experiments;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Impressions;

namespace Preford.Service.Contracts;

internal sealed record RankResponse(
    [property: Description("The id of this list. Send it with feedback, or to get the next page.")] string Impression,
    [property: Description("The hits to show, in this order.")] ShownHit[] Items,
    long Version,
    Source Source,
    string[]? Warnings = null,
    [property: Description("The chance that any of the items is relevant, if the model is calibrated.")]
    double? AnyRelevant = null);

internal sealed record ShownHit(
    string Id,
    [property: Description("From 0 to 1, and never above the one before. It compares only the hits of one query.")] double Score,
    [property: Description("In an interleaved list, the model that picked the hit. Absent while both orders agree.")]
    Side? Team = null,
    [property: Description("Each ranker's and signal's part of the score.")] RankerShare[]? Shares = null,
    [property: Description("The model's own rank and score of the hit. Absent if the list shows just those.")]
    OwnView? Own = null,
    [property: Description("pin or bury, if a rule set its place and its score.")] string? Rule = null,
    [property: Description("The chance that it is relevant, if the model is calibrated.")] double? Probability = null)
{
    public static ShownHit[] Of(ShownPage page, bool explain, double?[]? chances = null)
    {
        var hits = new ShownHit[page.Scores.Length];
        for (int place = 0; place < hits.Length; place++)
        {
            (string id, double score) = (page.Impression.Ids[place], page.Scores[place]);
            hits[place] = explain
                ? new(id, score, SideOf(page.Teams?[place]), SharesAt(page, place), OwnView.Of(page, place), page.Rules?[place])
                : new(id, score);
            hits[place] = chances is null ? hits[place] : hits[place] with { Probability = chances[place] };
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
        var ofRankers = page.Impression.Columns.Zip(page.Parts, (column, parts) => ShareOf(column.Ranker, parts) with
        {
            Rank = column.Ranks[place] == Column.UnlistedRank ? null : column.Ranks[place],
        });
        var ofSignals = page.OfSignals.Select(signal => ShareOf(signal.Name, signal.Parts) with
        {
            Signal = page.Impression.Signals.Find(signal.Name)?.Describe(place) ?? "",
        });
        return [.. ofRankers, .. ofSignals];

        RankerShare ShareOf(string name, double[] parts) => page.Own?[place].Score is double own
            ? new(name, own == 0 ? 0 : page.Scores[place] * (parts[place] / own), OwnScore: parts[place])
            : new(name, parts[place]);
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
            : page.Rules is not null ? Reordering.Rules
            : Reordering.Exploration,
            rank > 0 ? rank : null)
        : null;
}

internal enum Reordering
{
    Exploration,
    Interleaving,
    Paging,
    Rules,
}

/// <summary>A <see cref="Share"/> on the wire, where a rank that is absent is left out.</summary>
internal sealed record RankerShare(
    string Ranker,
    double Score,
    int? Rank = null,
    [property: Description("Its part of the hit's own score, if the hit has one.")] double? OwnScore = null,
    [property: Description("If ranker names a signal: the hit's value of it, in words.")] string? Signal = null);

internal enum Side
{
    Learner,
    Incumbent,
}
