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
