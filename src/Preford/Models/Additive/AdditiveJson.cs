using System.Text.Json;
using Preford.Features;

namespace Preford.Models.Json;

internal static class AdditiveJson
{
    public const string Kind = "additive";

    private static readonly string[] FeatureNames = JsonNames.Of<Feature>();

    public static void Write(Utf8JsonWriter json, AdditiveModel model)
    {
        json.WriteString("kind", Kind);
        RankersJson.Write(json, model.Profiles!, ranker =>
        {
            AdditiveTerm term = model.Formula.Terms[ranker];
            json.WriteNumber("meanRange", term.MeanRange);
            json.WriteNumbers("weights", FeatureNames.Zip(term.Weights, KeyValuePair.Create));
        });
    }

    public static AdditiveModel Read(JsonField root)
    {
        root.AllowBody("rankers");
        var (profiles, terms) = RankersJson.Read(root, ["meanRange", "weights"], ranker =>
        {
            JsonField weights = ranker["weights"];
            weights.AllowOnly(FeatureNames);
            return new AdditiveTerm(
                [.. FeatureNames.Select(feature => weights[feature].Number(0, Limits.Magnitude))],
                ranker["meanRange"].Number(range => range >= 0 && double.IsFinite(range), "a finite number, 0 or more"));
        });
        return new(new(terms), profiles);
    }
}
