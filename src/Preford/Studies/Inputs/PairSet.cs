using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Preferences between the items of many queries.</summary>
internal sealed class PairSet(IReadOnlyList<NamedPair> pairs) : FeedbackSet
{
    internal override AgreementMetric Agreement => AgreementMetric.OfPairs;

    internal override QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context)
    {
        var match =
            new FeedbackMatch<NamedPair>(source, pairs.GroupBy(pair => pair.Query), "pair", pair => $"\"{pair.Query}\"", context);
        match.WarnOfUnlisted(pair => [pair.Winner, pair.Loser], "Such pairs are left out.");
        return match.Examples(
            (pool, own) => PairFeedback.Of(pool, own.Select(pair => (pair.Winner, pair.Loser, pair.Weight))),
            "a pair of retrieved items with a weight above 0");
    }
}

/// <summary>"<paramref name="Winner"/> over <paramref name="Loser"/>" for a query, all given by id.</summary>
internal sealed record NamedPair(string Query, string Winner, string Loser, double Weight = 1);
