using Preford.Evaluation;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>The held-out loss without each ranker and at each smaller depth, and the cheapest set-up that loses little.</summary>
internal sealed class RankerWorth
{
    /// <summary>The search for the cheapest set-up stops after learning so many more.</summary>
    public const int MostSearched = 100;

    private static readonly int[] Ladder = [500, 200, 100, 50, 20, 10, 5];

    private readonly SetUpTrials _trials;
    private readonly WorthOptions _options;
    private readonly int[] _whole;

    /// <exception cref="InvalidInputException">The options name an unknown ranker, or the second stage has no first.</exception>
    public RankerWorth(Study study, WorthOptions options, WorkContext context)
    {
        var shares = study.Model.RankerShares;
        var profiles = RankerProfile.Of(study.Examples.Select(example => example.Pool));
        (Rankers, _options) = ([.. profiles.Keys.OrderByDescending(shares.GetValueOrDefault)], options);
        options.Check(Rankers);
        _whole = Array.ConvertAll(Rankers, ranker => profiles[ranker].Depth);
        _trials = new(
            new(study.Plan, study.Examples, study.Outcome.HeldOut!), Rankers, study.Folds, options.SecondStage,
            context.Cancellation);
        (int Ranker, int Depth)[] changes =
        [
            .. from ranker in Enumerable.Range(0, Rankers.Length)
               where ranker < Ablation.MostRankers || options.Costs.ContainsKey(Rankers[ranker]) || Rankers[ranker] == SecondStage
               from depth in Ladder.Append(0)
               where depth < _whole[ranker] && _trials.IsValid(_whole.With(ranker, depth))
               select (ranker, depth),
        ];
        var steps = new StepCounter(1 + changes.Length, context.Part(0, options.Costs.Count > 0 ? 0.7 : 1).Progress);
        Whole = steps.Count(Try(_whole, _whole));
        Changes = Array.ConvertAll(
            changes, one => (Rankers[one.Ranker], one.Depth, steps.Count(Try(_whole.With(one.Ranker, one.Depth), _whole))));
        Best = Changes.Select(change => change.Trial).Prepend(Whole).MaxBy(trial => trial.Mean)!;
        Cheapest = options.Costs.Count > 0 ? FindCheapest(context.Part(0.7, 1).Progress) : null;
        if (_trials.Unscored > 0.01)
        {
            context.Warn($"The run of {SecondStage} has no score for {Words.Percent(_trials.Unscored)} of the fused top hits, so "
                + "its worth may be understated. Let it score all the hits of the other runs.");
        }
    }

    /// <summary>By their shares of the model, which is the order of a set-up's depths.</summary>
    public string[] Rankers { get; }

    public string? SecondStage => _options.SecondStage;

    /// <summary>The rankers without a cost.</summary>
    public string[] Free => [.. Rankers.Except(_options.Costs.Keys)];

    /// <summary>Every ranker at its full depth.</summary>
    public Trial Whole { get; }

    /// <summary>One ranker at a smaller depth, or at 0, against <see cref="Whole"/>.</summary>
    public (string Ranker, int Depth, Trial Trial)[] Changes { get; }

    /// <summary>The one of all those with the highest mean.</summary>
    public Trial Best { get; }

    /// <summary>Against <see cref="Best"/>. Null without costs.</summary>
    public Trial? Cheapest { get; }

    /// <summary>Whether the search stopped with set-ups left to try.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Goes down a step at a time, cheapest first, and never on from a set-up that is clearly worse.</summary>
    private Trial FindCheapest(Action<double> progress)
    {
        Trial cheapest = Try(Best.Depths, Best.Depths);
        int[][] starts = [_whole, .. Changes.Select(change => change.Trial.Depths)];
        var waiting = new PriorityQueue<int[], double>(starts.Select(depths => (depths, CostOf(depths))));
        HashSet<string> seen = [.. starts.Select(depths => string.Join(' ', depths))];
        for (int before = _trials.Count; _trials.Count - before < MostSearched && waiting.TryDequeue(out int[]? depths, out _);)
        {
            Trial trial = Try(depths, Best.Depths);
            progress(Math.Min(1, (double)(_trials.Count - before) / MostSearched));
            if (trial.Change.High >= 0)
            {
                cheapest = (trial.Cost, -trial.Mean).CompareTo((cheapest.Cost, -cheapest.Mean)) < 0 ? trial : cheapest;
                waiting.EnqueueRange(
                    StepsDown(depths).Where(next => seen.Add(string.Join(' ', next))).Select(next => (next, CostOf(next))));
            }
        }

        IsCutShort = waiting.Count > 0;
        return cheapest;
    }

    private IEnumerable<int[]> StepsDown(int[] depths) =>
        from ranker in Enumerable.Range(0, depths.Length)
        from depth in new[] { 0, Array.Find(Ladder, step => step < depths[ranker]) }
        let next = depths.With(ranker, depth)
        where CostOf(next) < CostOf(depths) && _trials.IsValid(next)
        select next;

    private double CostOf(int[] depths) =>
        Rankers.Zip(depths, (ranker, depth) => _options.Costs.GetValueOrDefault(ranker).At(depth)).Sum();

    private Trial Try(int[] depths, int[] against)
    {
        double[] values = _trials.ValuesOf(depths);
        return new(depths, values.Average(), PairedDifference.Of(values, _trials.ValuesOf(against)), CostOf(depths));
    }

    /// <param name="Depths">One for each of <see cref="Rankers"/>.</param>
    /// <param name="Mean">Held out.</param>
    /// <param name="Change">Against another set-up.</param>
    /// <param name="Cost">Of one query.</param>
    internal sealed record Trial(int[] Depths, double Mean, PairedDifference Change, double Cost);
}

/// <param name="Costs">By ranker. One that is not named costs nothing.</param>
/// <param name="SecondStage">A reranker that sees only the top of the others' fused order.</param>
internal sealed record WorthOptions(IReadOnlyDictionary<string, RankerCost> Costs, string? SecondStage = null)
{
    public void Check(IReadOnlyList<string> rankers)
    {
        if (Costs.Keys.Concat(SecondStage is null ? [] : [SecondStage]).Except(rankers).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(Words.NotFound("ranker", unknown, rankers).Message);
        }

        if (rankers.All(ranker => ranker == SecondStage))
        {
            throw new InvalidInputException("The worth of rankers needs a run, besides that of any second stage. Give one.");
        }
    }
}

/// <summary>What a ranker costs for one query, in any unit.</summary>
internal readonly record struct RankerCost(double ForQuery, double ForHit)
{
    public double At(int depth) => depth == 0 ? 0 : ForQuery + ForHit * depth;
}
