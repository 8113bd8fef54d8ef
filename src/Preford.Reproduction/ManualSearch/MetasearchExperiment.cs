using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Reproduction.Manuals;
using Preford.Studies;

namespace Preford.Reproduction.ManualSearch;

/// <summary>Section 5 of Cohen, Schapire and Singer on one domain, with the default learners beside Hedge.</summary>
internal sealed class MetasearchExperiment(SearchedManual searched, CancellationToken cancellation)
{
    private const double Beta = DomainFindings.Beta;

    private static readonly double[] SweptBetas = [0.001, 0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99, 0.999];

    private readonly IReadOnlyList<AnsweredQuery> _queries = searched.Queries;
    private readonly PageFolds _folds = new(searched.Queries.Select(query => query.Query.Answer));
    private readonly LeaveOneOut _hedge = new(searched.Queries);

    public DomainFindings Run(Action<double> progress)
    {
        var steps = new StepCounter(DomainFindings.HedgeShuffles + DomainFindings.OnlineShuffles, progress);
        TemplateRanks[] templates =
        [
            .. searched.Manual.Templates.Select((template, column) => new TemplateRanks(
                template.Name, template.Text, new([.. _queries.Select(query => query.RankByTemplate(column))]))),
        ];
        var rrf = Model.Rrf();
        var additive = new AdditiveLearner();
        var systems = new Dictionary<SearchSystem, AnswerRanks>
        {
            [SearchSystem.HedgeFull] = _hedge.WithFullFeedback(Beta, cancellation),
            [SearchSystem.HedgeClicks] = MedianOf(DomainFindings.HedgeShuffles, seed => steps.Count(HedgeWithClicks(seed))),
            [SearchSystem.HedgeClicksOnce] = HedgeWithClicks(seed: 0),
            [SearchSystem.Additive] = HeldOut(query => query.Scored, set => additive.Learn(set, cancellation)),
            [SearchSystem.AdditiveOnOrders] = HeldOut(query => query.Ordered, set => additive.Learn(set, cancellation)),
            [SearchSystem.Online] = MedianOf(DomainFindings.OnlineShuffles, seed => steps.Count(HeldOutOnline(seed))),
            [SearchSystem.Untrained] = HeldOut(query => query.Scored, AdditiveLearner.Untrained),
            [SearchSystem.Rrf] = new([.. _queries.Select(query => query.RankBy(rrf, query.Scored.Pool))]),
            [SearchSystem.BestTemplate] = _folds.HeldOut(training => BestOn(training, templates)),
        };
        double[] noLosses = new double[templates.Length];
        return new(searched.Manual.Name, searched.Pages, searched.Asked, _folds.Pages, templates, systems)
        {
            Sweep = [.. SweptBetas.Select(beta => (beta, _hedge.WithFullFeedback(beta, cancellation)))],
            LearnedVote = PoolStudy.Of(_hedge.Rounds, round => round.VoteAfter(_hedge.LossesWithout(round), Beta), cancellation),
            EqualVote = PoolStudy.Of(_hedge.Rounds, round => round.VoteAfter(noLosses, Beta), cancellation),
        };
    }

    private static int[] Shuffled(int[] queries, int seed)
    {
        var random = new SplitMix(seed);
        random.Shuffle<int>(queries);
        return queries;
    }

    private static Func<int, int> BestOn(int[] training, TemplateRanks[] templates)
    {
        AnswerRanks best = templates.Select(template => template.Ranks)
            .MaxBy(ranks => training.Sum(query => AnswerRanks.Reciprocal(ranks.ByQuery[query])))!;
        return query => best.ByQuery[query];
    }

    private AnswerRanks MedianOf(int shuffles, Func<int, AnswerRanks> run) =>
        AnswerRanks.Median(Cores.Map(Sequences.UpTo(shuffles), run, cancellation));

    private AnswerRanks HedgeWithClicks(int seed) => _hedge.WithClicks(Beta, Shuffled(Sequences.UpTo(_queries.Count), seed));

    private AnswerRanks HeldOut(Func<AnsweredQuery, Example> exampleOf, Func<TrainingSet, Model> train) =>
        _folds.HeldOut(training =>
        {
            Model model = train(new([.. training.Select(query => exampleOf(_queries[query]))]));
            return query => _queries[query].RankBy(model, exampleOf(_queries[query]).Pool);
        });

    /// <summary>With the clicks that Hedge gets: one pass, in which the user reads down to the answer and clicks on it.</summary>
    private AnswerRanks HeldOutOnline(int seed) => _folds.HeldOut(training =>
    {
        var learner = OnlineLearner.Additive(new() { Seed = seed });
        foreach (AnsweredQuery query in Shuffled(training, seed).Select(number => _queries[number]))
        {
            cancellation.ThrowIfCancellationRequested();
            int[] shown = learner.Show(query.Scored.Pool, Limits.ShownItems);
            learner.Learn(new(query.Scored.Pool, shown, context: null), [query.Query.Answer]);
        }

        Model model = learner.Model;
        return query => _queries[query].RankBy(model, _queries[query].Scored.Pool);
    });
}
