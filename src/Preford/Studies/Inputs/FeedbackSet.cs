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

    /// <summary>Lays the feedback over the source's pools, and warns of what is on one side only.</summary>
    internal abstract QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context);
}
