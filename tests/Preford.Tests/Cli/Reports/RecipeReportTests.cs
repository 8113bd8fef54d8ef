using System.Data;
using System.Globalization;
using System.Text.RegularExpressions;
using Preford.Cli.Reports;
using Preford.Models.Formulas;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Reports;

public sealed class RecipeReportTests : CommandTest
{
    [Fact]
    public void Every_printed_formula_gives_the_values_that_the_model_computes() => Seeded.Check(random =>
    {
        Normalisation norm = random.Pick([.. Normalisation.All]);
        ScoreKind kind = random.Pick(Enum.GetValues<ScoreKind>());
        int offset = random.Pick(-20, -5, 0), length = random.Next(2, 9);
        double[] given = Seeded.Many(length, place => kind == ScoreKind.None ? place + 1 : offset + 10 * random.NextDouble());
        var entries = RunRanking.Of(Seeded.Many(length, place => Utf8Id.From($"{place}")), given);
        Pool pool = new Run(new("r", kind), new Dictionary<string, RunRanking> { ["q"] = entries }).PoolOf("q");
        double[] values = new double[length];

        norm.Write(pool.ColumnAt(0), length + 3, values);

        foreach ((int place, double value) in values.Index())
        {
            double own = given[int.Parse(pool.IdOf(pool.ColumnAt(0).Items[place]), CultureInfo.InvariantCulture)];
            Assert.Equal(value, Evaluate(RecipeReport.FormulaOf(norm, kind), given, own, place + 1, length + 3), 1e-6);
        }
    });

    [Fact]
    public void Under_max_a_ranker_of_distances_is_said_to_get_min_max()
    {
        string model = Folder.PathOf("model.json");
        string[] flags = ["--method", "wsum", "--norm", "max", "--lower-is-better", "title", "--folds", "0", "-o", model];

        string report = LearnSample(flags).Succeeded().Output;

        Assert.Matches(@"\n  keyword +[\d.]+ +s ÷ max;", report);
        Assert.Matches(@"\n  title +[\d.]+ +\(max − d\) ÷ \(max − min\);", report);
        Assert.StartsWith("(max − d)", LearnSample([.. flags, "--json"]).Json("normalisedScores", "title").GetString());
    }

    [Fact]
    public void Fusing_under_max_warns_of_each_ranker_that_gets_min_max() => ToolRun
        .Of(
            "fuse", Run("words", "1 a 2", "1 b 1"), Run("near", "1 a 0.3", "1 b 0.2"), Run("odds", "1 a -4", "1 b -2"),
            "--method", "combsum", "--norm", "max", "--lower-is-better", "near")
        .Warned("near has distances", "(max − d) ÷ (max − min)")
        .Warned("odds has no score above 0", "(s − min) ÷ (max − min)");

    private static double Evaluate(string formula, double[] list, double own, int rank, int items)
    {
        double squares = list.Sum(score => Math.Pow(score - list.Average(), 2));
        var symbols = new Dictionary<string, double>
        {
            ["s"] = own,
            ["d"] = own,
            ["rank"] = rank,
            ["items"] = items,
            ["length"] = list.Length,
            ["min"] = list.Min(),
            ["max"] = list.Max(),
            ["mean"] = list.Average(),
            ["σ"] = Math.Sqrt(squares / list.Length),
            ["sample σ"] = Math.Sqrt(squares / (list.Length - 1)),
        };
        string[] cases = formula.Split(["; ", " if "], StringSplitOptions.None);
        string chosen = cases is [_, var other, not "unlisted" and var condition] && Compute(condition) == 1 ? other : cases[0];
        return chosen.Split(" ÷ Σ ") is [var part, var term]
            ? Compute(part) / list.Select((score, place) => Evaluate(term, list, score, place + 1, items)).Sum()
            : Compute(chosen);

        double Compute(string text)
        {
            using var calculator = new DataTable();
            text = Regex.Replace(text, "sample σ|σ|[a-z]+", name => FormattableString.Invariant($"({symbols[name.Value]:e15})"));
            text = text.Replace('−', '-').Replace('÷', '/').Replace('×', '*').Replace("≤", "<=", StringComparison.Ordinal);
            return Convert.ToDouble(calculator.Compute(text, null), CultureInfo.InvariantCulture);
        }
    }
}
