using System.Globalization;
using Preford.Evaluation;
using Preford.Features;
using Preford.Feedback;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Studies;

/// <summary>
/// Plays a log in order to the online learner's rule, and measures each of the last pages before learning from it.
/// </summary>
internal sealed class LogReplay(ReplayOptions options, WorkContext context)
{
    public const string Learned = "learned", Logged = "logged", Rrf = "rrf", BestSignal = "bestSignal";

    private const int Depth = 10, HeldOutOneIn = 5, PagesInKey = 500;

    // As in the service, a page is learned from with the feedback that came within this time, and later events when they come.
    private static readonly TimeSpan Settling = TimeSpan.FromMinutes(5);

    private readonly PriorityQueue<(Impression, Reaction), (DateTimeOffset Time, long Number)> _late = new();
    private readonly LoggedPools _pools = new(options);
    private readonly Dictionary<SingleSignal, double> _signalTotals = [];
    private readonly Dictionary<string, SignalKind> _kinds = [];
    private readonly OrderedDictionary<string, List<double>> _values = [];
    private long _lateEvents;

    public ReplayResult Play(IReadOnlyList<LoggedImpression> log, List<InputWarning> warnings)
    {
        LoggedImpression[] pages = InOrder(log);
        int firstHeldOut = pages.Length - (pages.Length + HeldOutOneIn - 1) / HeldOutOneIn;
        string[] measured =
        [
            .. pages.Index().Skip(firstHeldOut).Where(page => page.Item.HasFeedback)
                .Select(page => (page.Index + 1).ToString(CultureInfo.InvariantCulture)),
        ];
        if (measured.Length == 0)
        {
            throw new InvalidInputException(
                $"The last fifth of the log's {Words.Count(pages.Length, "page")} has no click. Give a longer log.");
        }

        _pools.WarnOfGaps(pages, context.OnWarning);
        byte[] key = FeedbackMemory.KeyFrom(pages.Take(PagesInKey).SelectMany(page => page.Items.Append(page.User)));
        var rule = AdditiveRule.From(start: null, options.Remember ? new(key, options.MemorySize) : null);
        SingleSignal? best = null;
        foreach ((int number, LoggedImpression page) in pages.Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Progress((double)number / pages.Length);
            LearnLate(rule, until: page.Time ?? DateTimeOffset.MaxValue);
            Pool pool = rule.Derived.AddTo(_pools.Of(page));
            (ClickedList shown, string? label) = (page.In(pool), options.Contexts?.GetValueOrDefault(_pools.QueryOf(page)));
            RefuseOtherKinds(pool.Signals);
            best = number == firstHeldOut && _signalTotals.Count > 0 ? _signalTotals.MaxBy(signal => signal.Value).Key : best;
            if (page.HasFeedback && number < firstHeldOut)
            {
                foreach (SingleSignal signal in SingleSignal.AllOf(pool))
                {
                    _signalTotals[signal] =
                        _signalTotals.GetValueOrDefault(signal) + Ndcg(signal.Top(pool, pool.Count), shown, pool);
                }
            }
            else if (page.HasFeedback)
            {
                Measure(ModelFor(rule, pool, label), best, pool, shown);
            }

            if (number < options.MostLearned)
            {
                Learn(rule, page, ClickLogLearning.ImpressionOf(pool, shown, label), [.. shown.Values]);
            }
        }

        LearnLate(rule, until: DateTimeOffset.MaxValue);
        var heldOut = _values.ToDictionary(way => way.Key, way => new QueryScores(measured, [.. way.Value]));
        return rule.HasModel
            ? new(rule.ToModel().WithMemory(rule.Derived.Memory), pages.Length, heldOut, [.. warnings]) { BestSignal = best }
            : throw new InvalidInputException(
                "There is nothing to order by: no signal differs within a page. Give runs or signals, or remember.");
    }

    private static Model ModelFor(AdditiveRule rule, Pool pool, string? label)
    {
        Model? model = rule.HasModel ? rule.ModelFor(label is not null && rule.Contexts.Contains(label) ? label : null) : null;
        return new ModelWithFallback(model, rule.Untrained).For(pool, context: null);
    }

    /// <summary>nDCG of the shown items in the order that they have among all. Those outside the pool come last.</summary>
    private static double Ndcg(int[] order, ClickedList shown, Pool pool)
    {
        int[] ranks = Sequences.Inverse(order);
        return Ndcg([.. shown.Values.Index().OrderBy(one => RankOf(shown.Items[one.Index])).Select(one => one.Item)]);

        int RankOf(int item) => item < pool.Count ? ranks[item] : pool.Count;
    }

    private static double Ndcg(double[] values) => Dcg.Of(values, Depth) / Dcg.Of([.. values.OrderDescending()], Depth);

    /// <summary>Learns from a page without its late events, which wait for their time.</summary>
    private void Learn(AdditiveRule rule, LoggedImpression page, Impression impression, double[] values)
    {
        var reaction = new Reaction(values, []) { IsOrderARanker = _pools.IsOrderARanker };
        foreach (LoggedEvent late in (page.Events ?? []).Where(one => one.Time - page.Time > Settling))
        {
            int place = ((IList<string?>)page.Items).IndexOf(late.Item);
            double[] own = new double[values.Length];
            own[place] = late.Value;

            // What rounding leaves of a sum is no feedback.
            values[place] = values[place] - late.Value > 1e-12 * page.Values[place] ? values[place] - late.Value : 0;
            _late.Enqueue((impression, reaction with { Values = own, IsLate = true }), (late.Time!.Value, _lateEvents++));
        }

        rule.Learn(impression, reaction);
    }

    private void LearnLate(AdditiveRule rule, DateTimeOffset until)
    {
        while (_late.TryPeek(out _, out var due) && due.Time <= until)
        {
            (Impression impression, Reaction reaction) = _late.Dequeue();
            rule.Learn(impression, reaction);
        }
    }

    private LoggedImpression[] InOrder(IReadOnlyList<LoggedImpression> log)
    {
        var byPool = log.ToLookup(_pools.Has);
        if (byPool[false].FirstOrDefault() is { } unranked)
        {
            context.Warn(byPool.Contains(true)
                ? $"Left out {Words.Count(byPool[false].Count(), "page")} whose query no run has (such as \"{unranked.Query}\")."
                : throw new InvalidInputException(
                    $"The runs and the log share no query: the log has \"{unranked.Query}\". {Words.SpellAlike}"));
        }

        int timeless = byPool[true].Count(page => page.Time is null);
        if (timeless > 0 && byPool[true].Any(page => page.Time is not null))
        {
            context.Warn(
                $"The log is played in the order of its lines, since it has {Words.Count(timeless, "page")} without a time.");
        }

        return timeless > 0 ? [.. byPool[true]] : [.. byPool[true].OrderBy(page => page.Time)];
    }

    private void RefuseOtherKinds(SignalColumns signals)
    {
        foreach (SignalColumn signal in signals)
        {
            SignalColumns.NoteKind(_kinds, signal, "page");
        }
    }

    private void Measure(Model model, SingleSignal? best, Pool pool, ClickedList shown)
    {
        Note(Learned, Ndcg(model.Top(pool, pool.Count), shown, pool));
        Note(Logged, Ndcg(shown.Values));
        if (_pools.HasRuns)
        {
            Note(Rrf, Ndcg(Model.Rrf().Top(pool, pool.Count), shown, pool));
        }

        if (best is { } signal)
        {
            Note(BestSignal, Ndcg(signal.Top(pool, pool.Count), shown, pool));
        }

        void Note(string way, double value) => (_values.GetValueOrDefault(way) ?? (_values[way] = [])).Add(value);
    }
}
