using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Impressions;

/// <summary>What the service keeps of an impression: enough to learn from it, to credit it, and to explain it.</summary>
/// <param name="Impression">The items, and what each ranker said of them.</param>
/// <param name="Scores">One for each item. They never rise.</param>
/// <param name="Parts">For each of the impression's columns, its part of each score: of the own one, if there is any.</param>
/// <param name="Version">The version of the model at the time.</param>
/// <param name="Source">Which model made the order.</param>
internal sealed record ShownPage(Impression Impression, double[] Scores, double[][] Parts, long Version, Source Source)
{
    /// <summary>If it was interleaved: who picked each item.</summary>
    public Team[]? Teams { get; init; }

    /// <summary>If the order or the scores are not one model's own: where the model that picked each item put it.</summary>
    public OwnPlace[]? Own { get; init; }

    /// <inheritdoc cref="PageReasons.OfSignals"/>
    public (string Name, double[] Parts)[] OfSignals { get; init; } = [];

    /// <inheritdoc cref="PageReasons.Rules"/>
    public string?[]? Rules { get; init; }

    /// <summary>If it continues another impression: the first page of the query.</summary>
    public ImpressionId? FirstPage { get; init; }

    /// <summary>How many items of that order come before this page.</summary>
    public int Offset { get; init; }
}

/// <summary>Which model made an order. The numbers are stored, and must not change.</summary>
internal enum Source
{
    Learner = 0,
    Interleaving = 1,
    Incumbent = 2,
}
