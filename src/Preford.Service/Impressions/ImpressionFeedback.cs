using Preford.Feedback;
using Preford.Learning.Online;
using Preford.Service.Storage;

namespace Preford.Service.Impressions;

/// <summary>All feedback on one impression, by the places in which it was ranked.</summary>
/// <remarks>The lists are sets, so neither the order of the posts nor a repeated one can change what is learned.</remarks>
internal sealed record ImpressionFeedback(int[] Clicked, PlacePair[] Pairs)
{
    /// <summary>One for each place and type, in the order in which they came.</summary>
    public PlaceEvent[]? Events { get; init; }

    /// <summary>The places in the order that was really seen, with −1 for an item that was not ranked.</summary>
    public int[]? Shown { get; init; }

    /// <summary>If the impression was learned from before its latest events came: how many events it had then.</summary>
    public int? LateFrom { get; init; }

    /// <summary>The places that had a click or an event.</summary>
    public IEnumerable<int> Liked => Clicked.Union((Events ?? []).Where(one => one.Value > 0).Select(one => one.Place));

    public static ImpressionFeedback Of(ImpressionRow row) =>
        row.Feedback is null ? new([], []) : StoredJson.Read<ImpressionFeedback>(row.Feedback);

    public ImpressionFeedback With(IEnumerable<int> clicked, IEnumerable<PlacePair> pairs) => this with
    {
        Clicked = [.. Clicked.Union(clicked).Order()],
        Pairs = [.. Pairs.Union(pairs).OrderBy(pair => (pair.Winner, pair.Loser))],
    };

    /// <summary>The events that it does not have yet, in any spelling. A click is one, however it was reported.</summary>
    public PlaceEvent[] NewAmong(IEnumerable<PlaceEvent> events) =>
    [
        .. events.ExceptBy(
            (Events ?? []).Select(KeyOf).Concat(Clicked.Select(place => (place, EventType.Click))), KeyOf),
    ];

    /// <summary>Whether it has news of the kinds that a closed impression refuses.</summary>
    public bool HasMoreThan(ImpressionFeedback earlier) =>
        Clicked.Length > earlier.Clicked.Length || Pairs.Length > earlier.Pairs.Length
        || (Shown is not null && earlier.Shown?.SequenceEqual(Shown) != true);

    /// <summary>The page as it was seen, and the feedback by its places.</summary>
    public (Impression Seen, Reaction Reaction) On(Impression ranked)
    {
        double[] values = new double[ranked.Ids.Count];
        PlaceEvent[] events = Events ?? [];
        var clicks = events.Where(one => EventType.Of(one.Type) == EventType.Click);
        foreach (int place in Clicked.Except(clicks.Select(one => one.Place)))
        {
            values[place] = 1;
        }

        foreach (PlaceEvent one in events.OrderBy(one => one.Type, StringComparer.Ordinal))
        {
            values[one.Place] += one.Value;
        }

        if (Shown is not { } shown)
        {
            return (ranked, new(values, Array.ConvertAll(Pairs, pair => new Pair(pair.Winner, pair.Loser))));
        }

        var pairs = Pairs.Select(pair => new Pair(shown.IndexOf(pair.Winner), shown.IndexOf(pair.Loser)));
        return (ranked.At(shown), new(
            Array.ConvertAll(shown, place => place < 0 ? 0 : values[place]),
            [.. pairs.Where(pair => pair is { Winner: >= 0, Loser: >= 0 })]));
    }

    private static (int, string) KeyOf(PlaceEvent one) => (one.Place, EventType.Of(one.Type));
}

internal readonly record struct PlacePair(int Winner, int Loser);

internal readonly record struct PlaceEvent(int Place, string Type, double Value);
