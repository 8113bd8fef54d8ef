using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Several kinds of feedback. All are learned from, and a study is measured on the first.</summary>
internal sealed class CombinedFeedback(FeedbackSet first, FeedbackSet second) : FeedbackSet
{
    internal override FeedbackSet Measured => first.Measured;

    internal override AgreementMetric? Agreement => first.Agreement;

    internal override QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context)
    {
        QueryExamples measured = first.Match(source, skipUnjudged, context.Part(0, 0.5));
        QueryExamples other = second.Match(source, skipUnjudged, context.Part(0.5, 1));
        return measured with { Others = [.. measured.Others, .. other.Ids.Zip(other.Examples), .. other.Others] };
    }
}
