using Preford.Models;

namespace Preford.Service;

/// <summary>The sizes beyond which a request is refused, besides the core's <see cref="Limits"/>.</summary>
internal static class ServiceLimits
{
    public const int BodyBytes = 4 << 20;

    /// <summary>The body of an upload, which holds a memory of the default size.</summary>
    public const int ModelFileBytes = 32 << 20;

    /// <summary>A body under this size never waits for room. The limit on connections bounds the bytes of all such.</summary>
    public const int SmallBodyBytes = 32 << 10;

    /// <summary>The bytes of all larger bodies in flight.</summary>
    public const int UploadBytes = 64 << 20;

    /// <summary>Hits in one ranking, and so also how deep pages go.</summary>
    public const int Hits = 5_000;

    /// <summary>Items with signals in one request, and those × the signals.</summary>
    public const int SignalItems = 10_000, SignalCells = 1_000_000;

    /// <summary>Characters in a request's query or user.</summary>
    public const int TextLength = 10_000;

    public const int EventTypeLength = 64;

    public const int IdLength = 1_024;

    public const int ModelNameLength = 64;

    /// <summary>Clicks in one post, and pairs and events on one impression.</summary>
    public const int Feedback = 1_000;

    /// <summary>Impressions in one listing.</summary>
    public const int Listed = 200;

    public static int BodyBytesOf(HttpRequest request) =>
        HttpMethods.IsPut(request.Method) && request.Path.Value?.EndsWith("/file", StringComparison.Ordinal) == true
            ? ModelFileBytes
            : BodyBytes;

    /// <summary>Whether one model can have so many rankers and context labels.</summary>
    /// <remarks>A snapshot holds (6 · rankers + 1)² numbers for each label and once more. This keeps it under 50 MB.</remarks>
    public static bool HasRoomFor(int rankers, int labels) =>
        rankers <= Limits.OnlineRankers && labels <= Limits.Contexts && rankers * rankers * (labels + 1) <= 50_000;

    /// <summary>Refuses a model that is too large for a learner to go on from.</summary>
    public static Model CheckStart(Model start) =>
        start.Profiles is { Count: var rankers } && !HasRoomFor(rankers, start.Contexts.Count)
            ? throw new InvalidInputException(Invariant(
                $"The model has {rankers} rankers and {start.Contexts.Count} labels, too many to go on from. Use fewer."))
            : start;
}
