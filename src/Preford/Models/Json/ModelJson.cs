using System.Diagnostics;
using System.Text.Json;

namespace Preford.Models.Json;

/// <summary>The model file: a header with the format's version, and a body that depends on the kind of model.</summary>
internal static class ModelJson
{
    private const string Format = "preford-model";
    private const int Version = 1;

    public static string Write(Model model) => JsonText.Object(json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        WriteBody(json, model);
    });

    /// <summary>Reads a model. Errors name <paramref name="source"/> as its place.</summary>
    public static Model Read(string json, string source) => JsonField.Read(json, source, root =>
    {
        if (root.Optional("format")?.Text() != Format)
        {
            throw root.Fault("is not a Preford model", "Give a file that preford learn wrote.");
        }

        long version = root["version"].Whole(1, int.MaxValue);
        return version <= Version
            ? ReadBody(root)
            : throw root["version"].Fault(Invariant($"is {version}, and this Preford reads up to {Version}"), "Upgrade Preford.");
    });

    /// <summary>Refuses members that are neither in the header nor among those of the body.</summary>
    public static void AllowBody(this JsonField root, params IEnumerable<string> names) =>
        root.AllowOnly(["format", "version", "kind", .. names]);

    private static void WriteBody(Utf8JsonWriter json, Model model)
    {
        switch (model)
        {
            case AdditiveModel additive:
                AdditiveJson.Write(json, additive);
                break;
            case HedgeModel hedge:
                HedgeJson.Write(json, hedge);
                break;
            case FixedModel formula:
                FixedJson.Write(json, formula);
                break;
            default:
                throw new UnreachableException($"{model.GetType()} has no file format.");
        }
    }

    private static Model ReadBody(JsonField root) => root["kind"].Text() switch
    {
        AdditiveJson.Kind => AdditiveJson.Read(root),
        HedgeJson.Kind => HedgeJson.Read(root),
        FixedJson.Kind => FixedJson.Read(root),
        _ => throw root["kind"].Unexpected($"{AdditiveJson.Kind}, {HedgeJson.Kind} or {FixedJson.Kind}"),
    };
}
