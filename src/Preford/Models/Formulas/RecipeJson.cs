using System.Text.Json;

namespace Preford.Models.Formulas;

/// <summary>A fusion method in a model file. The default normalisation is left out.</summary>
internal static class RecipeJson
{
    public static void Write(Utf8JsonWriter json, Recipe recipe)
    {
        json.WriteString("method", recipe.Method.Name);
        if (recipe.NormOrDefault != Normalisation.MinMax)
        {
            json.WriteString("norm", recipe.NormOrDefault.Name);
        }

        json.WriteNumbers("parameters", recipe.Parameters);
        if (recipe.TunedOn is null)
        {
            json.WriteNumbers("weights", recipe.Weights.Named.OrderBy(weight => weight.Key, ByteOrder.Instance));
            return;
        }

        RankersJson.Write(json, recipe.TunedOn, ranker =>
        {
            if (recipe.Method.IsTrained)
            {
                json.WriteRow("estimates", recipe.Estimates![ranker]);
            }
            else if (recipe.Method.Weighting != Weighting.None)
            {
                json.WriteNumber("weight", recipe.Weights.Of(ranker));
            }
        });
    }

    public static Formula ReadFixed(JsonField root)
    {
        Recipe recipe = ReadMethod(root, "weights");
        var weights = Numbers(root, "weights", RankerWeights.Read);
        return Locating(root, () => (recipe with { Weights = new(weights) }).ToFormula());
    }

    public static Formula ReadTuned(JsonField root)
    {
        Recipe recipe = ReadMethod(root, "rankers");
        if (recipe.Method.IsTrained)
        {
            var (rankers, estimates) = RankersJson.Read(root, ["estimates"], ranker => ranker["estimates"].Numbers(0, 1));
            return (recipe with { Estimates = estimates, TunedOn = rankers }).ToFormula();
        }

        var (profiles, weights) = recipe.Method.Weighting == Weighting.None
            ? RankersJson.Read(root, [], _ => 1.0)
            : RankersJson.Read(root, ["weight"], ranker => RankerWeights.Read(ranker["weight"]));
        return (recipe with { Weights = new(weights), TunedOn = profiles }).ToFormula();
    }

    private static Recipe ReadMethod(JsonField root, string otherMember)
    {
        root.AllowBody("method", "norm", "parameters", otherMember);
        string method = root["method"].Text();
        string? norm = root.Optional("norm")?.Text();
        var parameters = Numbers(root, "parameters", parameter => parameter.Number(double.IsFinite, "a finite number"));
        return Locating(root, () => Recipe.Parse(method, norm, parameters));
    }

    /// <summary>Says where a fault in the settings is.</summary>
    private static T Locating<T>(JsonField root, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException(root.Fault("is not a valid formula", fault.Message).Message, fault);
        }
    }

    private static Dictionary<string, double> Numbers(JsonField root, string name, Func<JsonField, double> read) =>
        (root.Optional(name)?.Members() ?? []).ToDictionary(member => member.Key, member => read(member.Value));
}
