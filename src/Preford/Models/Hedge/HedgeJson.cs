using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models.Json;

internal static class HedgeJson
{
    public const string Kind = "hedge";

    public static void Write(Utf8JsonWriter json, HedgeModel model)
    {
        json.WriteString("kind", Kind);
        json.WriteNumber("beta", model.Beta);
        json.WriteString("unlisted", JsonNames.Of(model.Unlisted));
        RankersJson.Write(json, model.Profiles!, ranker => json.WriteNumber("weight", model.VoteWeights[ranker]));
        WriteBound(json, model.Bound);
    }

    public static void WriteBound(Utf8JsonWriter json, HedgeBound? bound)
    {
        if (bound is not null)
        {
            json.WriteObject("theorem1", () =>
            {
                json.WriteNumber("rounds", bound.Rounds);
                json.WriteNumber("loss", bound.Loss);
                json.WriteNumber("bestRankerLoss", bound.BestRankerLoss);
                json.WriteNumber("bound", bound.Bound);
            });
        }
    }

    public static HedgeModel Read(JsonField root)
    {
        root.AllowBody("beta", "unlisted", "rankers", "theorem1");
        var (profiles, weights) = RankersJson.Read(root, ["weight"], ranker => ranker["weight"].Number(0, Limits.Magnitude));
        return new(weights, profiles)
        {
            Beta = root["beta"].Number(0, 1),
            Unlisted = root["unlisted"].OneOf<Unlisted>(),
            Bound = root.Optional("theorem1") is { } bound ? ReadBound(bound) : null,
        };
    }

    private static HedgeBound ReadBound(JsonField bound)
    {
        bound.AllowOnly("rounds", "loss", "bestRankerLoss", "bound");
        return new(
            bound["rounds"].Whole(0, long.MaxValue),
            bound["loss"].Number(0, double.MaxValue),
            bound["bestRankerLoss"].Number(0, double.MaxValue),
            bound["bound"].Number(0, double.MaxValue));
    }
}
