using System.Text.Json;
using Preford.Models.Formulas;

namespace Preford.Models.Json;

/// <summary>The members that name a method and set it up. The default normalisation is left out.</summary>
internal static class RecipeJson
{
    public static IReadOnlyList<string> Members { get; } = ["method", "norm", "parameters"];

    public static void Write(Utf8JsonWriter json, Recipe recipe)
    {
        json.WriteString("method", recipe.Method.Name);
        if (recipe.NormOrDefault != Normalisation.MinMax)
        {
            json.WriteString("norm", recipe.NormOrDefault.Name);
        }

        json.WriteNumbers("parameters", recipe.Parameters);
    }

    public static Recipe Read(JsonField root)
    {
        string method = root["method"].Text();
        string? norm = root.Optional("norm")?.Text();
        var parameters = Numbers(root, "parameters", double.IsFinite, "a finite number");
        return Locating(root, () => Recipe.Parse(method, norm, parameters));
    }

    /// <summary>Says where a fault in the settings is.</summary>
    public static T Locating<T>(JsonField root, Func<T> make)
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

    public static Dictionary<string, double> Numbers(JsonField root, string name, Func<double, bool> isValid, string expected) =>
        (root.Optional(name)?.Members() ?? [])
            .ToDictionary(member => member.Key, member => member.Value.Number(isValid, expected));
}
