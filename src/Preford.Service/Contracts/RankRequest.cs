using System.ComponentModel;
using System.Text.Json.Serialization;
using Preford.Formats.Text;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Service.Contracts;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed class RankRequest
{
    public const string DefaultModel = "default";
    public const int DefaultTop = 10;

    [Description("The model's name, \"default\" if left out. A model is created on first use.")]
    public string? Model { get; set; }

    [Description("Each ranker's hits, by the ranker's name. Hits without scores go best first.")]
    public Dictionary<string, GivenHit[]>? Rankings { get; set; }

    [Description(
        "By item and then by name: numbers, flags, dates, categories and lists. Without rankings, these items are ranked.")]
    public GivenSignals? Signals { get; set; }

    [Description("What was asked. A model that remembers keeps only a hash of it.")]
    public string? Query { get; set; }

    [Description("Who asked. A model that remembers keeps only a hash of it.")]
    public ItemId? User { get; set; }

    [Description("Hits that stand first, in this order.")]
    public ItemId[]? Pin { get; set; }

    [Description("Hits that stand last.")]
    public ItemId[]? Bury { get; set; }

    [Description("How many hits will be shown: 1 to 1,000, and 10 if left out.")]
    public int? Top { get; set; }

    [Description("Keeps the hits whose chance of relevance is at least this. It needs a calibrated model.")]
    public double? MinProbability { get; set; }

    [Description("Keeps as few hits as hold, on average, this share of the relevant ones among the first 30. Likewise.")]
    public double? Recall { get; set; }

    [Description("Ends the list before the hits' costs pass this.")]
    public double? Budget { get; set; }

    [Description("With budget: each hit's cost by its id, such as its tokens.")]
    public Dictionary<string, double>? Costs { get; set; }

    [Description("Keeps only so many hits of each group.")]
    public int? MaxPerGroup { get; set; }

    [Description("With maxPerGroup: each hit's group by its id. A hit that is not named stands alone.")]
    public Dictionary<string, string>? Groups { get; set; }

    [Description("In place of groups: a hit's group is its id up to the last of this separator.")]
    public string? GroupPrefix { get; set; }

    [Description("A label for the kind of query. Each label learns weights of its own.")]
    public string? Context { get; set; }

    [Description("The rankers whose scores are distances. A model remembers them once it has learned from them.")]
    public string[]? LowerIsBetter { get; set; }

    [Description("Whether to give each ranker's share in each hit, and warnings about the ids.")]
    public bool? Explain { get; set; }

    [Description("False for the model's own order: no exploration, and no interleaving.")]
    public bool? Explore { get; set; }

    [Description("An earlier impression of this query, whose order is to be continued.")]
    public string? Impression { get; set; }

    [Description("With impression: how many hits of that order to skip. If left out, the page after that impression is given.")]
    public int? Offset { get; set; }

    /// <summary>Checks the request, and wraps its lists.</summary>
    public Query<GivenHit> ToQuery(DateTimeOffset now)
    {
        ContextLabels.Check(Context);
        Expect.Between("top", Top, 1, Limits.ShownItems);
        Expect.Between("offset", Offset, 0, ServiceLimits.Hits - 1);
        if (Offset > 0 && Impression is null)
        {
            throw new InvalidInputException("offset is given without impression. Give the impression of an earlier page too.");
        }

        Expect.Between("The length of query", Query?.Length, 0, ServiceLimits.TextLength);
        Expect.Between("The length of user", User?.Text?.Length, 0, ServiceLimits.TextLength);
        Rankings ??= [];
        if (Rankings.Count > Limits.OnlineRankers || (Rankings.Count == 0 && Signals is null))
        {
            throw new InvalidInputException(
                Invariant($"rankings has {Rankings.Count} rankers. Give 1 to {Limits.OnlineRankers}, ")
                + "as in \"rankings\": {\"bm25\": [{\"id\": \"a\", \"score\": 12.1}]}, or give signals.");
        }

        foreach (string? ranker in LowerIsBetter ?? [])
        {
            if (ranker is null || !Rankings.ContainsKey(ranker))
            {
                throw new InvalidInputException(
                    $"lowerIsBetter has {Excerpt.Quoted(ranker)}, but the rankers are {string.Join(", ", Rankings.Keys)}.");
            }
        }

        Ranking<GivenHit>[] rankings = Rankings.Count > 0
            ? [.. Rankings.Select(ranking => Wrap(ranking.Key, ranking.Value))]
            : [Ranking.Unordered(Signals!.Ids.ConvertAll(id => new GivenHit(new(id))), hit => hit.Id)];
        return new(rankings)
        {
            Context = Context,
            Tables = Signals is null ? null : new([Signals.ToTable()]),
            Time = now,
            Text = Query,
            User = User?.Text,
            Pin = Expect.Ids("pin", Pin),
            Bury = Expect.Ids("bury", Bury),
            Cutoffs = ToCutoffs(),
        };
    }

    private Cutoffs<GivenHit>? ToCutoffs()
    {
        int groupings = (Groups is null ? 0 : 1) + (string.IsNullOrEmpty(GroupPrefix) ? 0 : 1);
        if (Budget is null != Costs is null || groupings != (MaxPerGroup is null ? 0 : 1))
        {
            throw new InvalidInputException(
                "Give budget together with costs, and maxPerGroup with either groups or groupPrefix.");
        }

        return (MinProbability ?? Recall ?? Budget ?? MaxPerGroup) is null ? null : new()
        {
            MinProbability = MinProbability,
            Recall = Recall,
            Budget = Budget,
            Cost = hit => Costs!.TryGetValue(hit.Id, out double cost)
                ? cost
                : throw new InvalidInputException($"costs lacks {Excerpt.Quoted(hit.Id)}. Give every hit a cost."),
            MaxPerGroup = MaxPerGroup,
            Group = hit => Groups is null ? GivenIds.PrefixOf(hit.Id, GroupPrefix!) ?? hit.Id
                : Groups.GetValueOrDefault(hit.Id) is [_, ..] group ? group
                : null,
        };
    }

    private Ranking<GivenHit> Wrap(string ranker, GivenHit[]? hits)
    {
        Roster.CheckName(ranker);
        if (hits is not { Length: <= ServiceLimits.Hits })
        {
            throw new InvalidInputException(hits is null
                ? $"rankings.{ranker} is null. Give [] for a ranker that found nothing."
                : Invariant($"rankings.{ranker} has {hits.Length:N0} hits. Give at most {ServiceLimits.Hits:N0}."));
        }

        bool isScored = hits is [{ Score: not null }, ..];
        for (int index = 0; index < hits.Length; index++)
        {
            if (!Expect.IsId(hits[index].Id))
            {
                throw Expect.NotAnId(Invariant($"rankings.{ranker}[{index}].id"), hits[index].Id);
            }

            if (hits[index].Score.HasValue != isScored)
            {
                throw new InvalidInputException(
                    Invariant($"rankings.{ranker}[{index}] has {(isScored ? "no" : "a")} score, unlike the first hit. ")
                    + "Give a score to every hit of a ranking, or to none.");
            }

            if (hits[index].Score is double score && !double.IsFinite(score))
            {
                throw new InvalidInputException(
                    Invariant($"rankings.{ranker}[{index}].score is too large. Give a finite score."));
            }
        }

        return isScored
            ? Ranking.Scored(ranker, hits, hit => hit.Id, hit => hit.Score!.Value, LowerIsBetter?.Contains(ranker) == true)
            : Ranking.Ordered(ranker, hits, hit => hit.Id);
    }
}
