using Preford.Features;
using Preford.Rankings;
using Preford.Tests.Extensions;
using Preford.Tests.Support;

namespace Preford.Tests.Features;

public class FeatureTableTests
{
    private const double MeanRange = 4;

    [Fact]
    public void Scores_gradients_and_products_are_those_of_the_plain_matrix_for_blocks_of_any_width() => Seeded.Check(random =>
    {
        PlainRanking[] rankings =
        [
            .. random.Rankings().Select(one => one with { Hits = [.. one.Hits.Select(hit => (Priced(hit.Id), hit.Score))] }),
        ];
        Pool pool = rankings.ToPool();
        var schema = new FeatureSchema([new PriceBlock(100), .. rankings.Select(one => new RankerBlock(one.Ranker, MeanRange))]);
        var ofRankers = Array.ConvertAll(rankings, ranking => PlainFeatures.Of(ranking, MeanRange));
        double[][] x = [.. pool.Ids().Select(Row)];
        double[] weights = Seeded.Many(schema.Width, _ => random.NextDouble()), slopes = [.. x.Select(_ => random.NextDouble())];
        double[] dense = new double[x.Length * (schema.Width + 1)], gradient = new double[schema.Width];
        double[] scores = new double[x.Length], fused = new double[x.Length];

        var table = new FeatureTable(schema, new PoolItems(pool));
        table.Write(dense, schema.Width + 1);
        table.WriteScores(weights, scores);
        table.AddGradient(slopes, gradient);
        foreach ((int index, FeatureBlock block) in schema.Blocks.Index())
        {
            block.AddScores(pool, weights.AsSpan(schema.RangeOf(index)), scale: 1, fused);
        }

        Expect.Close(x.SelectMany(row => row.Prepend(0)), dense, 1e-7);
        Expect.Close(x.Select(row => PlainFeatures.Dot(row, weights)), scores, 1e-7);
        Expect.Close(scores, fused, 1e-9);
        Expect.Close(weights.Select((_, feature) => x.Zip(slopes, (row, slope) => row[feature] * slope).Sum()), gradient, 1e-6);

        int width = random.Next(1, 20);
        double[][] other = [.. x.Select(_ => Seeded.Many(width, _ => random.NextDouble()))];
        double[] scaled = new double[x.Length * schema.Width], products = Seeded.Many(schema.Width * width, _ => 1.0);
        table.WriteScaled(slopes, scaled);
        table.AddProducts([.. other.SelectMany(row => row)], width, products);

        Expect.Close(x.Zip(slopes, (row, slope) => row.Select(value => value * slope)).SelectMany(row => row), scaled, 1e-7);
        Expect.Close(
            products.Select((_, cell) => 1 + x.Zip(other, (left, right) => left[cell / width] * right[cell % width]).Sum()),
            products,
            1e-6);

        double[] Row(string id) =>
            [1 - PriceBlock.PriceOf(id) / 100, PriceBlock.PriceOf(id) / 100, .. ofRankers.SelectMany(features => features(id))];
    });

    private static string Priced(string id) => $"{id}${id.Sum(letter => letter) % 50}";
}
