using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>All that a model knows of the chance of relevance. It never changes an order.</summary>
/// <param name="Curve">Each hit's chance.</param>
/// <param name="Thresholds">For each recall from 0 to 1 in steps of 1%, the least chance of a hit that is kept.</param>
/// <param name="Any">The chance of a whole list.</param>
internal sealed record Calibration(RelevanceCurve Curve, double[] Thresholds, AnyRelevant Any)
{
    public const int RecallSteps = 100;

    public static Calibration? Read(JsonField root)
    {
        if (root.Optional("calibration") is not { } field)
        {
            return null;
        }

        field.AllowOnly("weights", "rankers", "thresholds", "anyRelevant");
        double[] any = field["anyRelevant"].Numbers(2, -Limits.Magnitude, Limits.Magnitude);
        return new(RelevanceCurve.Read(field), field["thresholds"].Numbers(RecallSteps + 1, 0, 1), new(any[0], any[1]));
    }

    public static InvalidInputException Missing() => new("The model gives no probabilities.", new Remedy.Calibrate());

    /// <summary>The step at or above a recall. The small term keeps 0.07 × 100 from counting as above 7.</summary>
    public static int StepOf(double recall) => (int)Math.Ceiling(recall * RecallSteps - 1e-9);

    /// <summary>Names the rankers whose raw scores have left the range of the training.</summary>
    public IEnumerable<string> Warnings(Pool pool) => Curve.Ranges
        .Where(range => !range.Holds(pool.ColumnOf(range.Ranker))).Select(range => range.Warning(pool.ColumnOf(range.Ranker)));

    /// <summary>Names the rankers whose scores a request lacks, for a caller that does not check the whole model's fit.</summary>
    public IEnumerable<string> Gaps(Pool pool, IReadOnlyDictionary<string, RankerProfile>? trained) =>
        from range in Curve.Ranges
        where pool.FindColumn(range.Ranker) < 0
            || (pool.ColumnOf(range.Ranker) is { Kind: ScoreKind.None, Count: > 0 }
                && trained?.GetValueOrDefault(range.Ranker)?.Kind != ScoreKind.None)
        select $"{range.Ranker}'s scores are missing, so the probabilities may be wrong. Send its hits with their scores.";

    public void Write(Utf8JsonWriter json) => json.WriteObject("calibration", () =>
    {
        Curve.Write(json);
        json.WriteRow("thresholds", Thresholds);
        json.WriteRow("anyRelevant", [Any.Bias, Any.Slope]);
    });
}

/// <summary>The chance that a list has a relevant hit: a logistic function of <see cref="Evidence"/>.</summary>
/// <remarks>A query's hits tend to be right or wrong together, so 1 − Π(1 − p) itself would be too sure.</remarks>
internal readonly record struct AnyRelevant(double Bias, double Slope)
{
    private const double Tiny = 1e-9;

    /// <summary>log(−log Π(1 − p)).</summary>
    public static double Evidence(IEnumerable<double> chances) =>
        Math.Log(Tiny + chances.Sum(chance => -Math.Log(Math.Max(Tiny, 1 - chance))));

    /// <summary>It is at least the best hit's chance, and at most the sum of all, as any such chance must be.</summary>
    public double Of(double[] chances) => chances.Length == 0
        ? 0
        : Math.Clamp(1 / (1 + Math.Exp(-Bias - Slope * Evidence(chances))), chances.Max(), Math.Min(1, chances.Sum()));
}
