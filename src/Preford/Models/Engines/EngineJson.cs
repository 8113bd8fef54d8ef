using System.Text.Json;
using Preford.Models.Engines;

namespace Preford.Models.Json;

internal static class EngineJson
{
    public const string Kind = "engine";

    public static void Write(Utf8JsonWriter json, EngineModel model)
    {
        json.WriteString("kind", Kind);
        json.WriteString("engine", model.Formula.Engine.Name);
        json.WriteString("technique", model.Formula.Technique.ToString());
        RankersJson.Write(json, model.Profiles!, ranker => json.WriteNumber("weight", model.Formula.WeightOf(ranker)));
    }

    public static EngineModel Read(JsonField root)
    {
        root.AllowBody("engine", "technique", "rankers");
        Engine engine = OneOf(root["engine"], Engine.All, engine => engine.Name);
        Technique technique = OneOf(root["technique"], engine.Techniques, technique => technique.ToString());
        var (profiles, weights) = RankersJson.Read(
            root, ["weight"], ranker => ranker["weight"].Number(RankerWeights.IsUsable, RankerWeights.UsableRange));
        return new(new(engine, technique, profiles, ranker => weights[ranker]), profiles);
    }

    private static T OneOf<T>(JsonField field, IReadOnlyList<T> choices, Func<T, string> nameOf)
        where T : class =>
        choices.FirstOrDefault(choice => nameOf(choice) == field.Text())
        ?? throw field.Unexpected($"one of {string.Join(", ", choices.Select(nameOf))}");
}
