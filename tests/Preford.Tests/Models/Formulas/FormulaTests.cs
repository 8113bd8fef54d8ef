using Preford.Features;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Formulas;

public class FormulaTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void Rrf_is_the_weighted_sum_of_reciprocal_ranks_over_its_maximum(double k) => AssertWeightedMean(
        weights => Model.Rrf(weights, k),
        ranking =>
        {
            var places = ranking.Places();
            return id => places.Where(place => place.Id == id).Sum(place => (k + 1) / (k + place.Rank));
        },
        mean => mean);

    [Fact]
    public void CombSum_is_the_weighted_mean_of_min_max_scores() =>
        AssertWeightedMean(Model.CombSum, ranking => Term(ranking, 1, [1, 0, 0, 0, 0, 0]), mean => mean);

    [Fact]
    public void Blend_is_the_additive_score_with_equal_weights_and_no_scale() =>
        AssertWeightedMean(Model.Blend, ranking => Term(ranking, 1, [0.2, 0.2, 0, 0.2, 0.2, 0.2]), mean => mean / (mean + 1));

    [Fact]
    public void The_additive_score_is_the_weighted_sum_of_the_features() => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings();
        var terms = rankings.ToDictionary(
            ranking => ranking.Ranker,
            _ => (Weights: Seeded.Many(RankerFeatures.Count, _ => random.NextDouble()), MeanRange: random.Pick(0.5, 4, 50)));
        var model = new Model(new AdditiveScorer(
            new([.. terms.Select(term => new RankerBlock(term.Key, term.Value.MeanRange))]),
            [.. terms.Values.SelectMany(term => term.Weights)],
            terms.Keys.ToDictionary(name => name, _ => new RankerProfile(40, default))));
        var plain = Array.ConvertAll(rankings, one => Term(one, terms[one.Ranker].MeanRange, [.. terms[one.Ranker].Weights]));
        double total = terms.Values.Sum(term => term.Weights.Sum());

        AssertScores(model, rankings, id => Sum(id) / (Sum(id) + total));

        double Sum(string id) => plain.Sum(term => term(id));
    });

    [Theory]
    [InlineData(-1)]
    [InlineData(1e16)]
    [InlineData(1e-16)]
    [InlineData(double.NaN)]
    public void An_unusable_weight_is_refused(double weight) =>
        Expect.Refusal(() => Model.CombSum(new Dictionary<string, double> { ["dense"] = weight }), "weight of dense");

    [Theory]
    [InlineData(-1)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void An_unusable_k_is_refused(double k) => Expect.Refusal(() => Model.Rrf(k: k), "RRF's k");

    [Theory]
    [InlineData("best", "\"best\"")]
    [InlineData("CombSUM", "no parameter k")]
    public void An_unknown_method_or_a_parameter_of_another_is_refused(string method, string fault) =>
        Expect.Refusal(() => Model.Named(method, parameters: new Dictionary<string, double> { ["k"] = 1 }), fault);

    private static Func<string, double> Term(PlainRanking ranking, double meanRange, double[] weights)
    {
        Func<string, double[]> features = PlainFeatures.Of(ranking, meanRange);
        return id => PlainFeatures.Dot(weights, features(id));
    }

    private static void AssertWeightedMean(
        Func<Dictionary<string, double>, Model> make,
        Func<PlainRanking, Func<string, double>> termOf,
        Func<double, double> squash)
    {
        Seeded.Check(random =>
        {
            PlainRanking[] rankings = random.Rankings();
            var named = rankings.Skip(1).ToDictionary(ranking => ranking.Ranker, _ => random.Pick(0, 1, 9 * random.NextDouble()));
            double[] weights = [.. rankings.Select(ranking => named.GetValueOrDefault(ranking.Ranker, 1))];
            var terms = rankings.Select(termOf).ToArray();

            AssertScores(
                make(named), rankings, id => squash(PlainFeatures.Dot(weights, terms.Select(t => t(id))) / weights.Sum()));
        });
    }

    private static void AssertScores(Model model, PlainRanking[] rankings, Func<string, double> scoreOf)
    {
        Hit<string>[] hits = model.Rank<string>(rankings.ToRankings());

        Expect.Close(hits.Select(hit => scoreOf(hit.Id)), hits.Select(hit => hit.Score));
    }
}
