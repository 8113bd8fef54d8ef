using Preford.Feedback;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What was shown for many queries, and what was clicked.</summary>
public sealed class ClickLog : FeedbackSet
{
    /// <summary>A log of impressions. A query may have any number of them.</summary>
    /// <param name="impressions">One or more.</param>
    /// <exception cref="InvalidInputException">There is no impression.</exception>
    public ClickLog(IEnumerable<LoggedImpression> impressions)
    {
        ArgumentNullException.ThrowIfNull(impressions);
        Impressions =
            [.. impressions.Select(one => one ?? throw new ArgumentNullException(nameof(impressions), "An impression is null."))];
        if (Impressions.Count == 0)
        {
            throw new InvalidInputException("The log is empty. Give at least one impression.");
        }
    }

    /// <summary>The impressions, in the order of the log.</summary>
    public IReadOnlyList<LoggedImpression> Impressions { get; }

    internal override AgreementMetric Agreement => AgreementMetric.OfClicks;

    internal override QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context)
    {
        HashSet<string> ranked = [.. source.Queries];
        var match = new FeedbackMatch<LoggedImpression>(
            source,
            Impressions.GroupBy(shown => ranked.Contains(shown.Query) ? shown.Query : shown.Text ?? shown.Query),
            "impression",
            shown => $"\"{shown.Query}\"" + (shown.Text is null ? "" : $" with the user_query \"{shown.Text}\""),
            context);
        match.WarnOfUnlisted(shown => shown.Items.OfType<string>(), "Such items keep their positions.");
        return match.Examples(ClicksOf, "an impression with a clicked and an unclicked item that were both retrieved");
    }

    private static ClickFeedback ClicksOf(Pool pool, IEnumerable<LoggedImpression> log)
    {
        var lists = log.Where(shown => shown.Clicked.Contains(true))
            .Select(shown => ClickedList.Of(pool, shown.Items, shown.Clicked));
        return new([.. lists.Order(ClickedList.ContentOrder)], pool.Count);
    }
}
