using System.Text.Json.Serialization;
using Preford.Service.Impressions;

namespace Preford.Service.Learning;

/// <summary>One change to a model. It holds all the data of that change, so a replay needs nothing but the log.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Closed), "closed")]
[JsonDerivedType(typeof(Late), "late")]
[JsonDerivedType(typeof(Forgot), "forgot")]
[JsonDerivedType(typeof(Uploaded), "uploaded")]
[JsonDerivedType(typeof(RolledBack), "rolledBack")]
[JsonDerivedType(typeof(FrozenChanged), "froze")]
[JsonDerivedType(typeof(InterleavingChanged), "interleaved")]
internal abstract record LogEntry
{
    public long At { get; init; }

    /// <summary>An impression, with all the feedback that it will get, but for late events.</summary>
    /// <remarks>A replay uses the version of the online rule that first learned it. The oldest entries name none.</remarks>
    internal sealed record Closed(
        string Impression, byte[] Record, [property: JsonPropertyName("reaction")] ImpressionFeedback Feedback, int Rule = 1)
        : OfImpression(Impression, Record);

    /// <summary>
    /// One event that came after its impression was learned from, and the order that was seen, if that was given.
    /// </summary>
    internal sealed record Late(string Impression, byte[] Record, PlaceEvent Event, int[]? Shown)
        : OfImpression(Impression, Record);

    internal abstract record OfImpression(string Impression, byte[] Record) : LogEntry
    {
        /// <summary>True if its user has been forgotten since it was shown.</summary>
        public bool? IsAnonymous { get; init; }
    }

    /// <summary>Drops a user from the memory, given their hash under each key that the model has had.</summary>
    internal sealed record Forgot(ulong[] Users) : LogEntry;

    internal sealed record Uploaded(string File, ulong[]? Forgotten = null) : LogEntry;

    /// <summary>Goes back to an earlier state, without the users that have been forgotten since.</summary>
    internal sealed record RolledBack(Snapshot To, ulong[]? Forgotten = null) : LogEntry;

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
    Forgot,
}
