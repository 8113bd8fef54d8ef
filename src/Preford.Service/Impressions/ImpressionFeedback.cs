using Preford.Service.Storage;

namespace Preford.Service.Impressions;

/// <summary>All feedback on one impression, by place.</summary>
/// <remarks>
/// Both lists are sorted sets, so neither the order of the posts nor a repeated one can change what is learned.
/// </remarks>
internal sealed record ImpressionFeedback(int[] Clicked, PlacePair[] Pairs)
{
    public static ImpressionFeedback Of(ImpressionRow row) =>
        row.Feedback is null ? new([], []) : StoredJson.Read<ImpressionFeedback>(row.Feedback);

    public ImpressionFeedback With(IEnumerable<int> clicked, IEnumerable<PlacePair> pairs) =>
        new([.. Clicked.Union(clicked).Order()], [.. Pairs.Union(pairs).OrderBy(pair => (pair.Winner, pair.Loser))]);

    public bool HasMoreThan(ImpressionFeedback earlier) =>
        Clicked.Length > earlier.Clicked.Length || Pairs.Length > earlier.Pairs.Length;
}

internal readonly record struct PlacePair(int Winner, int Loser);
