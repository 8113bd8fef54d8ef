using System.Text.Json.Nodes;
using Preford.Models.Engines;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Engines;

/// <summary>An engine's formula on one query. The rankings are in the byte order of their names, as the weights are.</summary>
internal sealed class EngineCase
{
    // Engines print floats.
    private const double Tolerance = 1e-6;

    private readonly Pool _pool;

    public EngineCase(string engine, string technique, double[] weights, params PlainRanking[] rankings)
    {
        _pool = rankings.ToPool();
        EngineDialect named = EngineDialect.Named(engine);
        Formula = new(
            named,
            named.Techniques.Single(one => one.ToString() == technique),
            RankerProfile.Of([_pool]),
            ranker => weights[_pool.FindColumn(ranker)]);
    }

    public EngineScorer Formula { get; }

    public void Gives(params (string Id, double Score)[] expected)
    {
        double[] sums = new double[_pool.Count];
        Formula.Score(_pool, sums);

        Assert.Equal(expected.Length, sums.Length);
        Assert.All(expected, hit => Assert.Equal(hit.Score, sums[_pool.Find(hit.Id)], Tolerance));
    }

    /// <summary>Compares as text, so that 1 and 1.0 differ.</summary>
    public void Asks(string request) =>
        Assert.Equal(JsonNode.Parse(request)!.ToJsonString(), Formula.Engine.Request(Formula).ToJsonString());
}
