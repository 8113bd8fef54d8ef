using Preford.Features;
using Preford.Learning.Online;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The settings of <see cref="ClickLog.Replay"/>.</summary>
public sealed record ReplayOptions : OperationOptions
{
    /// <summary>
    /// The rankings of the log's queries. Without them, the logged order is the one ranker, and is named "logged".
    /// </summary>
    public QuerySource? Runs { get; init; }

    /// <summary>Signals for the items that were shown. Those that the log itself has come first.</summary>
    public IReadOnlyList<SignalTable> Signals
    {
        get;
        init => field = value?.Contains(null) == false ? [.. value] : throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>Whether to learn without the logged order as a ranker, for a model that will replace whatever made it.</summary>
    public bool IgnoreLoggedOrder { get; init; }

    /// <inheritdoc cref="StudyOptions.Contexts"/>
    public IReadOnlyDictionary<string, string>? Contexts { get; init => field = ContextChecks.Copy(value); }

    /// <inheritdoc cref="OnlineOptions.Remember" path="/summary"/>
    public bool Remember { get; init; }

    /// <inheritdoc cref="OnlineOptions.MemorySize"/>
    public int MemorySize { get; init => field = FeedbackMemory.CheckSize(value); } = FeedbackMemory.DefaultSize;

    /// <summary>How many of the first pages are learned from.</summary>
    internal int MostLearned { get; init; } = int.MaxValue;
}
