using System.Text.Json.Serialization;
using Preford.Service.Impressions;

namespace Preford.Service.Learning;

/// <summary>One change to a model. It holds all the data of that change, so a replay needs nothing but the log.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Closed), "closed")]
[JsonDerivedType(typeof(Uploaded), "uploaded")]
[JsonDerivedType(typeof(RolledBack), "rolledBack")]
[JsonDerivedType(typeof(FrozenChanged), "froze")]
[JsonDerivedType(typeof(InterleavingChanged), "interleaved")]
internal abstract record LogEntry
{
    public long At { get; init; }

    /// <summary>An impression, with all the feedback that it will get.</summary>
    /// <remarks>A replay uses the version of the online rule that first learned it. The oldest entries name none.</remarks>
    internal sealed record Closed(
        string Impression, byte[] Record, [property: JsonPropertyName("reaction")] ImpressionFeedback Feedback, int Rule = 1)
        : LogEntry;

    internal sealed record Uploaded(string File) : LogEntry;

    internal sealed record RolledBack(Snapshot To) : LogEntry;

    internal sealed record FrozenChanged(bool IsFrozen) : LogEntry;

    /// <summary>Starts an interleaving test, or ends it if null.</summary>
    internal sealed record InterleavingChanged([property: JsonPropertyName("trial")] InterleavingState? Interleaving)
        : LogEntry;
}

/// <summary>What made a version of a model.</summary>
internal enum Change
{
    Created,
    Learned,
    Uploaded,
    RolledBack,
    Frozen,
    Unfrozen,
    InterleavingStarted,
    InterleavingEnded,
    TakenOver,
}
