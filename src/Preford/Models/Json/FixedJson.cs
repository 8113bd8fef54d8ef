using System.Text.Json;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Models.Json;

internal static class FixedJson
{
    public const string Kind = "formula";

    public static void Write(Utf8JsonWriter json, FixedModel model)
    {
        json.WriteString("kind", Kind);
        RecipeJson.Write(json, model.Recipe);
        json.WriteNumbers("weights", model.Recipe.Weights.Named.OrderBy(weight => weight.Key, ByteOrder.Instance));
    }

    public static FixedModel Read(JsonField root)
    {
        root.AllowBody([.. RecipeJson.Members, "weights"]);
        Recipe recipe = RecipeJson.Read(root);
        var weights = RecipeJson.Numbers(root, "weights", RankerWeights.IsUsable, RankerWeights.UsableRange);
        return RecipeJson.Locating(root, () => new FixedModel(recipe with { Weights = new(weights) }));
    }
}
