using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What a study learns from: <see cref="Judgments"/> or a <see cref="ClickLog"/>.</summary>
/// <remarks>It is immutable, and safe to share between threads.</remarks>
public abstract class FeedbackSet
{
    private protected FeedbackSet()
    {
    }

    /// <summary>The warnings of reading the feedback, which a result passes on.</summary>
    internal IReadOnlyList<InputWarning> ReadWarnings { get; init; } = [];

    /// <summary>How an order is measured against feedback that has no grades, and so no metric. Null for judgments.</summary>
    internal virtual AgreementMetric? Agreement => null;

    /// <summary>The part of it on which a study is measured.</summary>
    internal virtual FeedbackSet Measured => this;

    /// <summary>Both kinds of feedback, to learn from together. A study is measured on this one alone.</summary>
    /// <remarks>
    /// Judgments are fitted first, and clicks then go on from that model. All feedback on a query is held out with that query.
    /// </remarks>
    /// <param name="other">The other feedback.</param>
    public FeedbackSet With(FeedbackSet other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new CombinedFeedback(this, other) { ReadWarnings = [.. ReadWarnings, .. other.ReadWarnings] };
    }

    /// <summary>Lays the feedback over the source's pools, and warns of what is on one side only.</summary>
    internal abstract QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context);
}
