using System.ComponentModel;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Storage;

namespace Preford.Service.Contracts;

internal sealed record ImpressionList(ImpressionView[] Impressions);

internal sealed record ImpressionView(
    string Impression,
    string Model,
    DateTime Time,
    long Version,
    int Offset,
    Source Source,
    ImpressionState State,
    ShownHit[] Items,
    string[] Clicked,
    ItemPair[] Pairs,
    string? Context = null,
    ItemEvent[]? Events = null,
    [property: Description("The order that was really seen, if it was given. An item that was not ranked is empty.")]
    string[]? Shown = null)
{
    public static ImpressionView Of(ImpressionRow row, string model)
    {
        ShownPage page = PageRecord.Read(row.Record);
        var feedback = ImpressionFeedback.Of(row);
        IReadOnlyList<string> ids = page.Impression.Ids;
        return new(
            row.Id.ToString(),
            model,
            Microseconds.ToUtc(row.Id.ShownAt),
            page.Version,
            page.Offset,
            page.Source,
            row.IsClosed ? ImpressionState.Closed : row.Feedback is null ? ImpressionState.Shown : ImpressionState.Open,
            ShownHit.Of(page, explain: true),
            Array.ConvertAll(feedback.Clicked, place => ids[place]),
            Array.ConvertAll(feedback.Pairs, pair => new ItemPair(ids[pair.Winner], ids[pair.Loser])),
            page.Impression.Context,
            feedback.Events?.Select(one => new ItemEvent(ids[one.Place], one.Type, one.Value)).ToArray(),
            feedback.Shown?.Select(place => place < 0 ? "" : ids[place]).ToArray());
    }
}

internal enum ImpressionState
{
    Shown,
    Open,
    Closed,
}

internal sealed record VersionList(ModelVersion[] Versions);

internal sealed record ModelVersion(
    long Version, DateTime Time, Change Change, long ImpressionsLearned, IReadOnlyDictionary<string, double> Shares)
{
    public static ModelVersion Of(HistoryRow row) => new(
        row.Version,
        Microseconds.ToUtc(row.MadeAt),
        Enum.Parse<Change>(row.Change),
        row.Learned,
        StoredJson.Read<Dictionary<string, double>>(row.Shares));
}

internal sealed record Traffic([property: Description("The time that each point covers.")] long Seconds, TrafficPoint[] Points);

internal sealed record TrafficPoint(
    DateTime Time,
    long Shown,
    [property: Description("The impressions that were closed with a click.")] long Clicked,
    [property: Description("The impressions that have a click, and have yet to close.")] long Waiting);

internal sealed record ItemPair(string Winner, string Loser);

internal sealed record ItemEvent(string Id, string Type, double Value);
