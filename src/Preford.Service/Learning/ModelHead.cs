using System.Text.Json.Serialization;
using Preford.Features;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>A model's settings and counts: what a replica needs to serve it, besides its weights.</summary>
internal sealed record ModelHead(
    LearnerSettings Settings,
    bool Frozen = false,
    long ImpressionsLearned = 0,
    [property: JsonPropertyName("trial")] InterleavingState? Interleaving = null,
    bool HasHeadStart = false)
{
    private const int MostKeys = 200;

    /// <summary>The keys that its memory had before, which an upload changes. Earlier versions know users under those.</summary>
    public string[]? EarlierKeys { get; init; }

    public ModelHead With(LearnerSettings settings) => this with
    {
        Settings = settings,
        EarlierKeys = Settings.Memory?.Key is { } key && key != settings.Memory?.Key
            ? [.. (EarlierKeys ?? []).Except([key]).TakeLast(MostKeys), key]
            : EarlierKeys,
    };

    /// <summary>A user's hash under each key that the model has had.</summary>
    public ulong[] HashesOf(string user) =>
    [
        .. (EarlierKeys ?? []).Append(Settings.Memory?.Key).OfType<string>().Distinct()
            .Select(key => FeedbackMemory.KeysOf(Convert.FromHexString(key), new(Text: null, user)).User),
    ];
}
