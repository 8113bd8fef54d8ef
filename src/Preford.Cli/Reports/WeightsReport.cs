using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Preford.Cli.Output;
using Preford.Models;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>
/// What <c>learn --learner weights</c> adds to the report: the gain that is kept, the weights, and the request.
/// </summary>
internal sealed class WeightsReport(Model model, WeightsStudy result)
{
    private const int RankersShown = 3;

    /// <summary>Null for another learner.</summary>
    public static WeightsReport? Of(StudyPlan.Outcome outcome) =>
        outcome.Weights is { } result ? new(outcome.Model, result) : null;

    public static string Verdict(KeptGain kept)
    {
        string whole = $"the additive model's gain of {kept.Whole.Mean:0.0000} over RRF";
        string share = kept.Share switch
        {
            null => $"The additive model {Gain.Claim(kept.Whole, "RRF")}, so it shows no gain for the weights to keep.",
            <= 0 => $"The weights keep none of {whole}.",
            >= 1 => $"The weights keep all of {whole}.",
            double part => $"The weights keep {Words.Percent(part)} of {whole}.",
        };
        return $"{share}\nTheir formula {Gain.Claim(kept.AgainstAdditive, "that model")} "
            + $"({Gain.Interval(kept.AgainstAdditive)}).\n";
    }

    public override string ToString()
    {
        (string formula, TextTable weights, string? request, string[] notes) = Describe();
        return (result.Kept is { } kept ? Verdict(kept) + "\n" : "")
            + $"{formula}\n\n{weights}"
            + (request is null ? "" : $"\n{request}")
            + (notes.Length == 0 ? "" : $"\n{string.Concat(notes.Select(note => Printable.Of(note) + "\n"))}");
    }

    public void AddTo(HtmlPage page)
    {
        (string formula, TextTable weights, string? request, string[] notes) = Describe();
        page.Heading("The weights");
        if (result.Kept is { } kept)
        {
            page.Paragraph(Verdict(kept).TrimEnd().ReplaceLineEndings(" "));
        }

        page.Paragraph(formula).Tables(weights.ToTable("Learned from all queries"));
        if (request is not null)
        {
            page.Code(request);
        }

        Array.ForEach(notes, note => page.Paragraph(note));
    }

    public WeightsJson ToJson(LearnJson common) => new(common)
    {
        Additive = result.Kept is { } kept ? new(kept.Additive, new(kept.Whole), new(kept.AgainstAdditive)) : null,
        GainKept = result.Kept?.Share,
        Engine = result.Engine is { } engine ? JsonOf(engine) : null,
        Formula = result.Engine is null ? JsonOf(model.Scorer.Tuned!) : null,
    };

    private static IEnumerable<KeyValuePair<string, double>> WeightsOf(Recipe recipe) =>
        recipe.Weights.Named.OrderBy(weight => weight.Key, ByteOrder.Instance);

    private static Description Describe(Recipe recipe)
    {
        var report = new RecipeReport(recipe);
        string term = recipe.Method.TakesNorm
            ? "weight × normalised score"
            : $"weight ÷ ({recipe.ParameterOrDefault} + rank)";
        return new(
            $"An item's score is the sum of {term} over the rankers, rescaled to lie from 0 to 1.",
            report.Table(),
            Request: null,
            report.Notes);
    }

    private static WeightsJson.PlainFormula JsonOf(Recipe recipe) => new(
        recipe.Method.Name,
        recipe.NormOrDefault == Normalisation.MinMax ? null : recipe.NormOrDefault.Name,
        recipe.Parameters.ToDictionary(),
        WeightsOf(recipe).ToDictionary());

    private Description Describe() =>
        result.Engine is { } engine ? Describe(engine) : Describe(model.Scorer.Tuned!);

    private Description Describe(EngineScorer formula)
    {
        EngineDialect engine = formula.Engine;
        var table = new TextTable("ranker, in order", "weight", "depth");
        foreach (WeightedRanker ranker in formula.Rankers)
        {
            table.Add(ranker.Name, $"{ranker.Weight}", $"{ranker.Depth}");
        }

        string body = JsonText.Of(json => engine.Request(formula).WriteTo(json));
        return new(
            $"The technique is {formula.Technique}. The request needs {engine.Title} {formula.Technique.Since}, or later.",
            table,
            $"{engine.Route}\n{body}",
            [.. Notes(formula)]);
    }

    private WeightsJson.EngineRequest JsonOf(EngineScorer formula) => new(
        formula.Engine.Name,
        formula.Technique.Since,
        formula.Technique.Name,
        formula.Technique.K,
        formula.Rankers,
        formula.Engine.Route,
        formula.Engine.Request(formula),
        Notes(formula));

    private IEnumerable<string> Notes(EngineScorer formula)
    {
        foreach (string note in formula.Engine.Notes(formula))
        {
            yield return note;
        }

        string[] shallow = [.. formula.Rankers.Where(one => model.Profiles![one.Name].Depth < one.Depth).Select(one => one.Name)];
        if (shallow.Length > 0)
        {
            yield return $"The lists of {Some(shallow)} never reach that depth. If they were cut, cut all alike with --depth.";
        }

        if (formula.Technique.WeightForm == WeightForm.RawFactor)
        {
            yield return "The weights multiply raw scores, so they and their shares also reflect each ranker's scale.";
        }

        if (result.Untried.Count > 0)
        {
            yield return $"Not tried: {string.Join(", ", result.Untried)}. "
                + $"The scores of {Some(result.Misfits)} are distances, missing or below 0.";
        }

        static string Some(IReadOnlyList<string> rankers) => Words.Some(rankers, RankersShown, ranker => ranker);
    }

    /// <summary>What the terminal and the page both say of the model.</summary>
    private sealed record Description(string Formula, TextTable Weights, string? Request, string[] Notes);
}

/// <summary>What <c>learn --learner weights --json</c> prints.</summary>
internal sealed record WeightsJson : LearnJson
{
    public WeightsJson(LearnJson common)
        : base(common)
    {
    }

    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AdditiveGain? Additive { get; init; }

    [JsonPropertyOrder(2)]
    public double? GainKept { get; init; }

    [JsonPropertyOrder(3), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EngineRequest? Engine { get; init; }

    [JsonPropertyOrder(4), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlainFormula? Formula { get; init; }

    internal sealed record AdditiveGain(double HeldOut, GainJson AgainstRrf, GainJson LearnedAgainstIt);

    internal sealed record EngineRequest(
        string Name,
        string Since,
        string Technique,
        int? K,
        IEnumerable<WeightedRanker> Rankers,
        string Route,
        JsonObject Request,
        IEnumerable<string> Notes);

    internal sealed record PlainFormula(
        string Method,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Norm,
        Dictionary<string, double> Parameters,
        Dictionary<string, double> Weights);
}
