using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;

namespace Preford.Studies;

/// <summary>
/// Measures what an online learner makes of simulated clicks. Each fold has a fresh learner, which sees impressions of the other
/// folds' queries, and is scored on its own.
/// </summary>
/// <remarks>Examples have judgments, and are sorted by query id. Progress goes from 0 to 1.</remarks>
internal sealed record ClickSimulation(JudgedMetric Metric)
{
    public const int DefaultImpressions = 10_000;

    private const int ImpressionsPerStep = 100;

    /// <summary>Makes a fresh learner, given the seed of its exploration.</summary>
    public Func<int, OnlineLearner> NewLearner { get; init; } = seed => OnlineLearner.Additive(new() { Seed = seed });

    public UserKind User { get; init; } = UserKind.Navigational;

    /// <summary>The counts of impressions at which to score, rising from 1 or more. The simulation ends at the last.</summary>
    public IReadOnlyList<int> Checkpoints { get; init; } = Checkpoint.UpTo(DefaultImpressions);

    public int Seed { get; init; }

    public int Folds { get; init; } = FoldSplit.DefaultCount;

    /// <summary>
    /// Rankings that replace the queries' own from some impression on, in training and scoring alike.
    /// </summary>
    public (int From, IReadOnlyList<Example> Examples)? Drift { get; init; }

    public int Impressions => Checkpoints[^1];

    public Checkpoint[] HeldOut(IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var folds = new FoldSplit(Folds, examples.Count);
        var steps = new StepCounter(folds.Used * (Impressions / ImpressionsPerStep), progress);
        double[] rrfBefore = PagesOfRrf(examples, cancellation);
        double[] rrfAfter = Drift is { } drift ? PagesOfRrf(drift.Examples, cancellation) : rrfBefore;
        Checkpoint[][] byFold = Cores.Map([.. Enumerable.Range(0, folds.Used)], RunFold, cancellation);
        return [.. Checkpoints.Select((_, index) => Join([.. byFold.Select(fold => fold[index])], examples.Count))];

        Checkpoint[] RunFold(int fold)
        {
            SimulatedTraffic traffic = NewTraffic(examples, folds.Training(fold), fold);
            List<Checkpoint> reached = [];
            double shown = 0, shownByRrf = 0;
            foreach (int count in Checkpoints)
            {
                while (traffic.Impressions < count)
                {
                    IReadOnlyList<Example> current = At(traffic.Impressions, examples);
                    (int query, int[] items) = Step(traffic, current, steps, cancellation);
                    shown += Metric.Of(items, current[query]);
                    shownByRrf += (current == examples ? rrfBefore : rrfAfter)[query];
                }

                Model model = traffic.Learner.Model;
                double[] values =
                    [.. folds.HeldOut(fold).Select(query => Metric.Of(model, At(count, examples)[query], cancellation))];
                reached.Add(new(count, values, shown / count, shownByRrf / count));
            }

            return [.. reached];
        }
    }

    /// <summary>The model that a learner has after impressions of all the queries.</summary>
    public Model Train(IReadOnlyList<Example> examples, Action<double> progress, CancellationToken cancellation)
    {
        var steps = new StepCounter(Impressions / ImpressionsPerStep, progress);
        SimulatedTraffic traffic = NewTraffic(examples, [.. Enumerable.Range(0, examples.Count)], stream: -1);
        while (traffic.Impressions < Impressions)
        {
            Step(traffic, At(traffic.Impressions, examples), steps, cancellation);
        }

        return traffic.Learner.Model;
    }

    private static (int Query, int[] Shown) Step(
        SimulatedTraffic traffic, IReadOnlyList<Example> examples, StepCounter steps, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var impression = traffic.Next(examples);
        return traffic.Impressions % ImpressionsPerStep == 0 ? steps.Count(impression) : impression;
    }

    /// <summary>Combines the folds' checkpoints into one.</summary>
    private Checkpoint Join(Checkpoint[] folds, int queries) => new(
        folds[0].Impressions,
        [.. Enumerable.Range(0, queries).Select(query => folds[query % Folds].HeldOut[query / Folds])],
        folds.Average(fold => fold.Shown),
        folds.Average(fold => fold.ShownByRrf));

    private SimulatedTraffic NewTraffic(IReadOnlyList<Example> examples, int[] queries, int stream)
    {
        var seeds = new SplitMix(Seed, stream);
        return new(NewLearner(seeds.Next(int.MaxValue)), SimulatedUser.Of(User, examples), queries, seeds.Next(int.MaxValue));
    }

    private IReadOnlyList<Example> At(int impression, IReadOnlyList<Example> examples) =>
        Drift is { } drift && impression >= drift.From ? drift.Examples : examples;

    private double[] PagesOfRrf(IReadOnlyList<Example> examples, CancellationToken cancellation)
    {
        var rrf = Model.Rrf();
        return Cores.Map(examples, example => Metric.Of(rrf.Top(example.Pool, SimulatedUser.Page), example), cancellation);
    }
}

/// <summary>The scores of a simulation after some impressions.</summary>
/// <param name="Impressions">How many each fold's learner has seen.</param>
/// <param name="HeldOut">Each query's value under the learner that never saw it.</param>
/// <param name="Shown">The mean value of all the impressions so far, exploration included.</param>
/// <param name="ShownByRrf">What that mean would be had RRF answered the same queries.</param>
internal sealed record Checkpoint(int Impressions, double[] HeldOut, double Shown, double ShownByRrf)
{
    private const int First = 10;

    /// <summary>10, 30, 100, 300 and so on, and then <paramref name="last"/> itself.</summary>
    public static int[] UpTo(int last)
    {
        List<long> counts = [];
        for (long power = First; power < last; power *= 10)
        {
            counts.AddRange(power, 3 * power);
        }

        return [.. counts.Where(count => count < last).Select(count => (int)count), last];
    }
}
