using System.Text.Json;
using Preford.Fusion;
using Preford.Rankings;

namespace Preford.Models.Json;

internal static class FixedJson
{
    public const string Kind = "formula";

    public static void Write(Utf8JsonWriter json, FixedModel model)
    {
        json.WriteString("kind", Kind);
        json.WriteString("method", model.Formula.Method);
        json.WriteNumbers("parameters", model.Formula.Parameters);
        json.WriteNumbers("weights", model.Formula.Weights.Named.OrderBy(weight => weight.Key, ByteOrder.Instance));
    }

    public static FixedModel Read(JsonField root)
    {
        root.AllowBody("method", "parameters", "weights");
        string method = root["method"].Text();
        var parameters = Numbers(root, "parameters", double.IsFinite, "a finite number");
        var weights = Numbers(root, "weights", RankerWeights.IsUsable, RankerWeights.UsableRange);
        try
        {
            return new(FixedFormulas.Create(method, new(weights), parameters));
        }
        catch (InvalidInputException fault)
        {
            throw root.Fault("is not a valid formula", fault.Message);
        }
    }

    private static Dictionary<string, double> Numbers(JsonField root, string name, Func<double, bool> isValid, string expected) =>
        (root.Optional(name)?.Members() ?? [])
            .ToDictionary(member => member.Key, member => member.Value.Number(isValid, expected));
}
