using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Models.Formulas;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Learning.Tuning;

public class MethodTunerTests
{
    private static readonly JudgedMetric Ndcg = new(Metric.Default);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("wsum", "min-max")]
    [InlineData("wsum", "z-score")]
    [InlineData("wmnz", "dbsf")]
    [InlineData("mixed", "z-score")]
    public void The_search_on_stored_terms_ends_where_one_that_ranks_anew_does(string method, string norm) => Seeded.Check(
        random =>
        {
            Example[] examples = Seeded.Many(8, _ => PartlyListed(random));
            var set = new TrainingSet(examples);
            Recipe recipe = Recipe.Parse(method, norm, parameters: null);

            Dictionary<string, double> tuned = WeightTuner.Tune(set, recipe.ToFormula(), Ndcg, Token);

            Dictionary<string, double> plain =
                PlainAscent(set.Rankers, weights => Total(recipe with { Weights = new(weights) }, examples));
            Expect.Close(plain.Values.Select(weight => weight / plain.Values.Sum()), tuned.Values);
        },
        cases: 10);

    [Theory]
    [InlineData("wrrf")]
    [InlineData("wsum")]
    [InlineData("mixed")]
    [InlineData("wborda")]
    [InlineData("wcondorcet")]
    [InlineData("wcopeland")]
    public void A_weighted_form_learns_to_trust_the_good_ranker(string method)
    {
        Model model = Tune(new(FusionMethods.Named(method)), SyntheticQueries.Make(40, seed: 1));

        Assert.InRange(model.RankerShares["good"], 0.7, 1);
    }

    // WMNZ weighs only who lists an item, so the rankers differ in what they list, and their scores say nothing.
    [Theory]
    [InlineData("r0", "r1")]
    [InlineData("r1", "r0")]
    public void WMNZ_learns_to_trust_the_ranker_that_lists_relevant_items(string good, string noise)
    {
        var random = new Random(1);
        Example[] examples = Seeded.Many(40, _ =>
        {
            var grades = Enumerable.Range(0, 60).ToDictionary(i => $"d{i}", _ => random.Pick(0.0, 0, 0, 1));
            return Example.Judged([Listing(good, sight: 1), Listing(noise, sight: 0)], grades);

            Ranking<string> Listing(string ranker, double sight) => Ranking.Scored(
                ranker,
                [.. grades.Keys.OrderByDescending(id => sight * grades[id] + 1.2 * random.NextDouble()).Take(15)],
                id => id,
                _ => random.NextDouble());
        });

        Assert.InRange(Tune(new(FusionMethods.Named("wmnz")), examples).RankerShares[good], 0.6, 1);
    }

    [Fact]
    public void The_normalisation_that_is_best_on_the_set_is_chosen_unless_one_is_given()
    {
        var random = new Random(5);
        Example[] examples = Seeded.Many(20, _ => PartlyListed(random));
        var open = new Recipe(FusionMethods.Named("combmnz"));
        Normalisation[] worstFirst = [.. Normalisation.All.OrderBy(norm => Total(open with { Norm = norm }, examples))];

        Assert.Equal(worstFirst[^1], Tune(open, examples).Scorer.Tuned!.Norm);
        Assert.Equal(worstFirst[0], Tune(open with { Norm = worstFirst[0] }, examples).Scorer.Tuned!.Norm);
    }

    [Fact]
    public void A_comparison_scores_each_query_by_tuning_on_the_other_folds_alone()
    {
        var random = new Random(7);
        Example[] examples = Seeded.Many(9, _ => PartlyListed(random));
        double progress = 0;

        var outcome = new StudyPlan(Ndcg) { ComparesMethods = true, Folds = 3 }.Run(examples, done => progress = done, Token);

        Assert.Equal(1, progress);
        Assert.Equal(FusionMethods.All, outcome.HeldOut!.Methods.Select(scores => scores.Method));
        Assert.All(outcome.HeldOut.Methods, scores => Expect.Close(
            examples.Select((example, query) =>
                Ndcg.Of(Tune(new(scores.Method), [.. examples.Where((_, other) => other % 3 != query % 3)]), example, Token)),
            scores.Tuned));
    }

    private static Model Tune(Recipe open, Example[] examples) =>
        new MethodTuner(new(examples), new(examples, new(Ndcg), Token)).Tune(open);

    private static double Total(Recipe recipe, Example[] examples) =>
        examples.Sum(example => Ndcg.Of(recipe.ToModel(), example, Token));

    /// <summary>Three rankers, each noisier than the one before, that list different items.</summary>
    private static Example PartlyListed(Random random)
    {
        var grades = Enumerable.Range(0, 40).ToDictionary(i => $"d{i}", _ => random.Pick(0.0, 0, 0, 1, 2));
        PlainRanking[] rankings = Seeded.Many(3, ranker => new PlainRanking(
            $"r{ranker}",
            [.. random.Shuffled(grades).Take(25).Select(item => (item.Key, item.Value + Noise(ranker)))]));
        return Example.Judged<string>(rankings.ToRankings(), grades);

        double Noise(int ranker) => (2 + 3 * ranker) * random.NextDouble();
    }

    private static Dictionary<string, double> PlainAscent(
        IReadOnlyList<string> rankers, Func<Dictionary<string, double>, double> totalOf)
    {
        var weights = rankers.ToDictionary(ranker => ranker, _ => 1.0);
        string[] bestFirst =
            [.. rankers.OrderByDescending(only => totalOf(rankers.ToDictionary(one => one, one => one == only ? 1.0 : 0)))];
        foreach (string ranker in Enumerable.Repeat(bestFirst, 5).SelectMany(sweep => sweep))
        {
            double from = weights[ranker] > 0 ? weights[ranker] : weights.Values.Average();
            foreach (double step in new[] { 1.25, 0.8, 2, 0.5, 4, 0.25, 0 })
            {
                var trial = new Dictionary<string, double>(weights) { [ranker] = step * from };
                weights = trial.Values.Sum() > 0 && totalOf(trial) > totalOf(weights) + 1e-9 ? trial : weights;
            }
        }

        return weights;
    }
}
