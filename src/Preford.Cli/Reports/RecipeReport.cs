using Preford.Cli.Output;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Cli.Reports;

/// <summary>The weights and the normalisation of a tuned method, for each ranker, as the model computes them.</summary>
internal sealed class RecipeReport(Recipe recipe)
{
    private static readonly string[] Legend =
    [
        "s is a score, and d a distance. min, max, mean, σ, Σ and length are those of the ranker's list for the query.",
        "items counts the items of all lists. The manual's page on methods gives the values in a list whose scores all tie.",
    ];

    /// <summary>Each ranker's normalised score, or null if the method takes none.</summary>
    public Dictionary<string, string>? Formulas => recipe.Method.TakesNorm
        ? Rankers.ToDictionary(ranker => ranker, ranker => FormulaOf(recipe.NormOrDefault, recipe.TunedOn![ranker].Kind))
        : null;

    /// <summary>Whether the table has more than the rankers' names.</summary>
    public bool HasTable => recipe.Method.TakesNorm || recipe.Weights.Named.Count > 0;

    /// <summary>How to read the formulas, if there are any.</summary>
    public string[] Notes => recipe.Method.TakesNorm ? Legend : [];

    private IEnumerable<string> Rankers => recipe.TunedOn!.Keys.Order(ByteOrder.Instance);

    /// <summary>What <see cref="Normalisation.Write"/> computes from scores, from distances, or from ranks alone.</summary>
    public static string FormulaOf(Normalisation norm, ScoreKind kind)
    {
        string d = kind == ScoreKind.None ? "rank" : "d";
        (string gap, string lead) =
            kind == ScoreKind.HigherIsBetter ? ("(s − min)", "(s − mean)") : ($"(max − {d})", $"(mean − {d})");
        string minMax = $"{gap} ÷ (max − min)";
        return (norm.Name, kind) switch
        {
            ("max", ScoreKind.HigherIsBetter) => $"s ÷ max; {minMax} if max ≤ 0",
            ("max", ScoreKind.LowerIsBetter) => $"{minMax}; d ÷ min if min < 0",
            ("max" or "min-max", _) => minMax,
            ("sum", _) => $"{gap} ÷ Σ {gap}",
            ("z-score", _) => $"{lead} ÷ σ",
            ("dbsf", _) => $"0.5 + {lead} ÷ (6 × sample σ)",
            ("rank", _) => "1 − (rank − 1) ÷ length",
            ("borda", _) => "1 − (rank − 1) ÷ items; (items − length + 1) ÷ (2 × items) if unlisted",
            _ => throw new ArgumentOutOfRangeException(nameof(norm)),
        };
    }

    public TextTable Table()
    {
        Dictionary<string, string>? formulas = Formulas;
        var table = new TextTable("ranker", "weight", formulas is null ? "" : "normalised score") { TextColumns = [0, 2] };
        foreach (string ranker in Rankers)
        {
            table.Add(ranker, $"{recipe.Weights.Of(ranker):g6}", formulas?[ranker] ?? "");
        }

        return table;
    }
}
