using System.Text.Json;
using Preford.Cli.Output;
using Preford.Models;
using Preford.Models.Engines;
using Preford.Models.Formulas;
using Preford.Rankings;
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
    public static WeightsReport? Of(FusionStudy.Outcome outcome) =>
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
            + (request is null ? "" : $"\n{request}\n{string.Concat(notes.Select(note => Terminal.Printable(note) + "\n"))}");
    }

    public void AddTo(HtmlPage page)
    {
        (string formula, TextTable weights, string? request, string[] notes) = Describe();
        page.Heading("The weights");
        if (result.Kept is { } kept)
        {
            page.Paragraph(Verdict(kept));
        }

        page.Paragraph(formula).Tables(weights.ToTable("Learned from all queries"));
        if (request is not null)
        {
            page.Code(request);
        }

        Array.ForEach(notes, note => page.Paragraph(note));
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        if (result.Kept is { } kept)
        {
            json.WriteObject("additive", () =>
            {
                json.WriteNumber("heldOut", kept.Additive);
                json.WriteObject("againstRrf", () => Gain.Write(json, kept.Whole));
                json.WriteObject("learnedAgainstIt", () => Gain.Write(json, kept.AgainstAdditive));
            });
        }

        json.WriteOptional("gainKept", result.Kept?.Share);
        if (result.Engine is { } engine)
        {
            json.WriteObject("engine", () => Write(json, engine));
        }
        else
        {
            json.WriteObject("formula", () => Write(json, model.Scorer.Tuned!));
        }
    }

    private static IEnumerable<KeyValuePair<string, double>> WeightsOf(Recipe recipe) =>
        recipe.Weights.Named.OrderBy(weight => weight.Key, ByteOrder.Instance);

    private static Description Describe(Recipe recipe)
    {
        var table = new TextTable("ranker", "weight");
        foreach ((string ranker, double weight) in WeightsOf(recipe))
        {
            table.Add(ranker, $"{weight}");
        }

        string term = recipe.Method.TakesNorm
            ? "weight × normalised score"
            : $"weight ÷ ({recipe.ParameterOrDefault} + rank)";
        return new($"An item's score is the sum of {term} over the rankers.", table, Request: null, Notes: []);
    }

    private static void Write(Utf8JsonWriter json, Recipe recipe)
    {
        RecipeJson.Write(json, recipe with { TunedOn = null });
    }

    private Description Describe() =>
        result.Engine is { } engine ? Describe(engine) : Describe(model.Scorer.Tuned!);

    private Description Describe(EngineScorer formula)
    {
        Engine engine = formula.Engine;
        var table = new TextTable("ranker, in order", "weight", "depth");
        foreach (WeightedRanker ranker in formula.Rankers)
        {
            table.Add(ranker.Name, $"{ranker.Weight}", $"{ranker.Depth}");
        }

        string body = JsonText.Object(json =>
        {
            foreach ((string name, var value) in engine.Request(formula))
            {
                json.WritePropertyName(name);
                value!.WriteTo(json);
            }
        });
        return new(
            $"The technique is {formula.Technique}. The request needs {engine.Title} {formula.Technique.Since}, or later.",
            table,
            $"{engine.Route}\n{body}",
            [.. Notes(formula)]);
    }

    private void Write(Utf8JsonWriter json, EngineScorer formula)
    {
        json.WriteString("name", formula.Engine.Name);
        json.WriteString("since", formula.Technique.Since);
        json.WriteString("technique", formula.Technique.Name);
        json.WriteOptional("k", formula.Technique.K);
        json.WriteObjects("rankers", formula.Rankers, ranker =>
        {
            json.WriteString("name", ranker.Name);
            json.WriteNumber("weight", ranker.Weight);
            json.WriteNumber("depth", ranker.Depth);
        });
        json.WriteString("route", formula.Engine.Route);
        json.WritePropertyName("request");
        formula.Engine.Request(formula).WriteTo(json);
        json.WriteStrings("notes", Notes(formula));
    }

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
