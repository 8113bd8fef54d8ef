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

    /// <summary>Why a time in the log's file could not be read, if one could not.</summary>
    internal string? TimeFault { get; init; }

    /// <summary>
    /// Plays the log in order to an online learner, and sets its orders of the last fifth against the logged ones.
    /// </summary>
    /// <remarks>
    /// Each page is ranked before it is learned from. The order is that of the impressions' times if all have one, and else the
    /// log's.
    /// </remarks>
    /// <param name="options">The runs, the signals and the memory.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The last fifth has no feedback, a time was not readable, there is nothing to order by, or no run has a logged query.
    /// </exception>
    public ReplayResult Replay(ReplayOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        if (TimeFault is not null)
        {
            throw new InvalidInputException(TimeFault);
        }

        List<InputWarning> warnings =
            [.. options.Runs?.ReadWarnings ?? [], .. options.Signals.SelectMany(table => table.ReadWarnings), .. ReadWarnings];
        return new LogReplay(options, options.Begin(warnings, cancellation)).Play(Impressions, warnings);
    }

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
        if (Impressions.Any(shown => shown.Signals.Length > 0))
        {
            context.OnWarning(new("The log's own fields of items are not used as signals here.", new Remedy.Replay()));
        }

        match.WarnOfUnlisted(shown => shown.Items.OfType<string>(), "Such items keep their positions.");
        return match.Examples(ClicksOf, "an impression with a clicked and an unclicked item that were both retrieved");
    }

    private static ClickFeedback ClicksOf(Pool pool, IEnumerable<LoggedImpression> log)
    {
        var lists = log.Where(shown => shown.HasFeedback).Select(shown => shown.In(pool));
        return new([.. lists.Order(ClickedList.ContentOrder)], pool.Count);
    }
}
