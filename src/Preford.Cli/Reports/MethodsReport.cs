using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Learning;
using Preford.Models.Formulas;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --all</c> adds: every fusion method beside the learned model.</summary>
internal sealed class MethodsReport(HeldOutScores heldOut)
{
    private double[] Learned => heldOut.Values[Approach.Learned];

    /// <summary>Picked in hindsight, tuned or not, which favours the method.</summary>
    private MethodScores Best => heldOut.Methods.MaxBy(scores => scores.Best.Average())!;

    /// <summary>The flags that give a recipe's normalisation and parameter.</summary>
    public static string Settings(Recipe recipe) => string.Join(
        ' ',
        (recipe.Method.TakesNorm ? [$"--norm {recipe.NormOrDefault.Name}"] : Array.Empty<string>())
            .Concat(recipe.Parameters.Select(parameter => $"--{parameter.Key} {parameter.Value}")));

    public string ToText(string learnedName, string label) => $"{Verdict()}\n{Table(learnedName, label)}";

    public TextTable Table(string learnedName, string label)
    {
        var table = new TextTable("method", label, "untuned", "against learned", "95% interval", "chosen most often")
        {
            TextColumns = [0, 5],
        };
        var rows = heldOut.Methods.Select(scores => (Mean: scores.Tuned.Average(), Cells: RowOf(scores)))
            .Prepend((Mean: Learned.Average(), Cells: [learnedName, $"{Learned.Average():0.0000}"]));
        foreach (var row in rows.OrderByDescending(row => row.Mean))
        {
            table.Add(row.Cells);
        }

        return table;
    }

    public string Verdict()
    {
        PairedDifference overBest = PairedDifference.Of(Learned, Best.Best);
        string best = (Best.IsBetterUntuned ? "untuned " : "") + Best.Method.Name;
        bool hasTrained = heldOut.Methods.Any(scores => scores.Method.IsTrained);
        return $"The best of {heldOut.Methods.Count} methods in hindsight is {best}. "
            + $"Learned fusion {Gain.Claim(overBest, "it")} ({Gain.Interval(overBest)}).\n"
            + (hasTrained ? "" : "The trained methods need judgments, and are left out.\n");
    }

    public IEnumerable<MethodJson> ToJson() => heldOut.Methods.Select(scores => new MethodJson(
        scores.Method.Name,
        scores.Tuned.Average(),
        scores.Untuned.Average(),
        new(PairedDifference.Of(scores.Tuned, Learned)),
        scores.Picks.Select(SettingsJson.Of)));

    public BestMethodJson BestToJson() => new(Best, PairedDifference.Of(Learned, Best.Best));

    private string[] RowOf(MethodScores scores)
    {
        PairedDifference gain = PairedDifference.Of(scores.Tuned, Learned);
        return
        [
            scores.Method.Name,
            $"{scores.Tuned.Average():0.0000}",
            $"{scores.Untuned.Average():0.0000}",
            Words.Signed(gain.Mean),
            Gain.Interval(gain),
            scores.Picks.CountBy(Settings).MaxBy(settings => settings.Value).Key,
        ];
    }
}

internal sealed record MethodJson(
    string Method, double HeldOut, double Untuned, GainJson AgainstLearned, IEnumerable<SettingsJson> Folds);

internal sealed record BestMethodJson : GainJson
{
    public BestMethodJson(MethodScores best, PairedDifference gain)
        : base(gain) => (Method, Tuned, HeldOut) = (best.Method.Name, !best.IsBetterUntuned, best.Best.Average());

    public string Method { get; }

    public bool Tuned { get; }

    public double HeldOut { get; }
}

internal sealed record SettingsJson(string? Norm, Dictionary<string, double> Parameters, Dictionary<string, double> Weights)
{
    public static SettingsJson Of(Recipe recipe) => new(
        recipe.Method.TakesNorm ? recipe.NormOrDefault.Name : null,
        recipe.Parameters.ToDictionary(),
        recipe.Weights.Named.ToDictionary());
}
