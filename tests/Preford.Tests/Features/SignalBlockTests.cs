using Preford.Features;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Features;

/// <summary>The blocks never build their matrix of features. Here it is built, plainly.</summary>
public sealed class SignalBlockTests
{
    [Fact]
    public void A_curve_is_a_sum_of_ramps() => Seeded.Check(random =>
    {
        double[] knots = [.. Seeded.Many(random.Next(1, 7), _ => random.Next(-20, 20) / 2.0).Distinct().Order()];
        double[] values =
            Seeded.Many(random.Next(1, 20), _ => random.Pick(double.NaN, random.Pick(knots), 30 * random.NextDouble() - 15));

        AssertFeatures(
            new CurveBlock("x", SignalKind.Number, knots), new NumberColumn("x", SignalKind.Number, values), random, item =>
        [
            .. knots.Zip(knots[1..], (from, to) => double.IsNaN(values[item])
                ? 0 : Math.Clamp((values[item] - from) / (to - from), 0, 1) - 0.5),
            double.IsNaN(values[item]) ? 1 : 0,
        ]);
    });

    [Fact]
    public void A_category_has_a_flag_for_each_known_value() => Seeded.Check(random =>
    {
        string[] known = ["a", "b", "c"];
        string[][] rows = Seeded.Many(random.Next(1, 20), _ => random.Shuffled([.. known, "rare"])[..random.Next(4)]);
        var column = new CategoryColumn.Builder(rows.Length);
        Array.ForEach(rows, row => column.AddRow(row));

        AssertFeatures(
            new CategoryBlock("x", known), column.Build("x"), random, item =>
                Array.ConvertAll(known, one => rows[item].Contains(one) ? 1.0 : 0));
    });

    [Fact]
    public void Knots_lie_at_quantiles_and_ignore_outliers()
    {
        double[] sample = [.. Seeded.Many(999, value => (double)value), 1e300];

        Assert.Equal([5, 250, 500, 750, 900, 995], CurveBlock.Of("x", SignalKind.Number, sample).Knots.ToArray());
    }

    [Fact]
    public void A_flag_that_is_seldom_set_still_has_a_segment() =>
        Assert.Equal([0, 1], CurveBlock.Of("x", SignalKind.Number, [1, .. new double[999]]).Knots.ToArray());

    private static void AssertFeatures(SignalBlock block, SignalColumn column, Random random, Func<int, double[]> plain)
    {
        double[][] x = Seeded.Many(column.Count, plain);
        double[] weights =
            Seeded.Many(block.Width, _ => random.NextDouble() - 0.5), slopes = Seeded.Many(x.Length, _ => random.NextDouble());
        double[] scores = new double[x.Length], terms = new double[x.Length], gradient = new double[block.Width];

        block.AddScores(block.Encode(column), weights, scores);
        block.WriteTerms(column, weights, scale: 1, terms);
        block.AddGradient(block.Encode(column), slopes, gradient);

        double[] expected = Array.ConvertAll(x, row => row.Zip(weights, (feature, weight) => feature * weight).Sum());
        Expect.Close(expected, terms);
        Expect.Close(expected, scores, tolerance: 1e-5);
        Expect.Close(
            weights.Select((_, feature) => x.Zip(slopes, (row, slope) => row[feature] * slope).Sum()), gradient, tolerance: 1e-5);
    }
}
