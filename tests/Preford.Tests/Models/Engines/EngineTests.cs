using Preford.Models;
using Preford.Models.Engines;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Engines;

/// <summary>What holds for every technique of every engine.</summary>
public class EngineTests
{
    public static TheoryData<string, int> Techniques =>
        [.. EngineDialect.All.SelectMany(engine => engine.Techniques.Select((_, technique) => (engine.Name, technique)))];

    [Theory]
    [InlineData("elasticsearch", "minmax", "need a paid licence", true)]
    [InlineData("elasticsearch", "rrf with k = 60", "need a paid licence", true)]
    [InlineData("qdrant", "rrf with k = 2", "1.16 accepts this request, but silently ignores the weights", true)]
    [InlineData("qdrant", "formula", "1.16", false)]
    public void A_request_names_what_would_refuse_or_ignore_it(string engine, string technique, string note, bool isGiven)
    {
        EngineScorer formula = new EngineCase(engine, technique, [1], PlainRanking.Scored("a", ("1", 2))).Formula;

        Assert.Equal(isGiven, formula.Engine.Notes(formula).Any(one => one.Contains(note)));
    }

    [Theory]
    [MemberData(nameof(Techniques))]
    public void Any_scores_give_finite_sums_and_the_same_hits_after_saving(string name, int technique) => Seeded.Check(
        random =>
        {
            double[] extremes = [double.MaxValue, double.MinValue, 5e-324, 0];
            PlainRanking[] rankings =
                [.. random.Rankings().Select(one => random.Next(3) > 0 ? one : one.Rescored(_ => random.Pick(extremes)))];
            Pool pool = rankings.ToPool();
            EngineDialect engine = EngineDialect.Named(name);
            var profiles = RankerProfile.Of([pool]);
            var model =
                new Model(new EngineScorer(engine, engine.Techniques[technique], profiles, _ => random.Pick(0, 0.3, 7)));

            double[] sums = new double[pool.Count];
            ((EngineScorer)model.Scorer).Score(pool, sums);

            Assert.All(sums, sum => Assert.True(double.IsFinite(sum)));
            Assert.Equal(
                model.Rank<string>(rankings.ToRankings()), Model.FromJson(model.ToJson()).Rank<string>(rankings.ToRankings()));
        },
        cases: 50);
}
