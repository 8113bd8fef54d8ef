using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class BestOfLearnerTests
{
    private static readonly JudgedMetric Ndcg = new(Metric.Default);
    private static readonly Model Good = Trusting("good"), Noise = Trusting("noise");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void The_best_candidate_is_taken_and_the_earlier_of_equals(int folds)
    {
        ILearner[] candidates = [new Scripted(_ => Noise), new Scripted(_ => Good), new Scripted(_ => Trusting("good"))];

        Assert.Same(Good, new BestOfLearner(candidates, Ndcg) { Folds = folds }.Learn(new(SyntheticQueries.Make(12, 1)), Token));
    }

    [Fact]
    public void Inside_a_study_no_candidate_sees_a_held_out_query()
    {
        Example[] examples = SyntheticQueries.Make(12, seed: 1);
        HashSet<Example> seen = [];
        var watcher = new Scripted(set =>
        {
            seen.UnionWith(set.Examples);
            return Good;
        });
        var best = new BestOfLearner([new Scripted(_ => Noise), watcher], Ndcg) { Folds = 3 };
        List<int> seenByFold = [];

        new CrossValidation(examples, 4, Ndcg, Token).HeldOut(set =>
        {
            seen.Clear();
            Model model = best.Learn(set, Token);
            seenByFold.Add(seen.Count);
            return model;
        });

        Assert.Equal([9, 9, 9, 9], seenByFold);
    }

    private static Model Trusting(string ranker) =>
        Model.Rrf(new Dictionary<string, double> { ["good"] = 0, ["noise"] = 0, [ranker] = 1 });

    private sealed class Scripted(Func<TrainingSet, Model> learn) : ILearner
    {
        public Model Learn(TrainingSet set, CancellationToken cancellation) => learn(set);
    }
}
