using System.Text.Json;
using Preford.Models.Formulas;

namespace Preford.Models.Json;

internal static class TunedJson
{
    public const string Kind = "tuned";

    private const string Weight = "weight";
    private const string Estimates = "estimates";

    public static void Write(Utf8JsonWriter json, TunedModel model)
    {
        Recipe recipe = model.Recipe;
        json.WriteString("kind", Kind);
        RecipeJson.Write(json, recipe);
        RankersJson.Write(json, model.Profiles!, ranker =>
        {
            if (recipe.Method.IsTrained)
            {
                json.WriteRow(Estimates, recipe.Estimates![ranker]);
            }
            else if (recipe.Method.Weighting != Weighting.None)
            {
                json.WriteNumber(Weight, recipe.Weights.Of(ranker));
            }
        });
    }

    public static TunedModel Read(JsonField root)
    {
        root.AllowBody([.. RecipeJson.Members, "rankers"]);
        Recipe recipe = RecipeJson.Read(root);
        if (recipe.Method.IsTrained)
        {
            var (rankers, estimates) = RankersJson.Read(root, [Estimates], ranker => ranker[Estimates].Numbers(0, 1));
            return new(recipe with { Estimates = estimates }, rankers);
        }

        var (profiles, weights) = recipe.Method.Weighting == Weighting.None
            ? RankersJson.Read(root, [], _ => 1.0)
            : RankersJson.Read(root, [Weight], one => one[Weight].Number(RankerWeights.IsUsable, RankerWeights.UsableRange));
        return new(recipe with { Weights = new(weights) }, profiles);
    }
}
