using System.Diagnostics;
using System.Text.Json;
using Preford.Rankings;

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
        WriteContexts(json, model.Contexts, context => WriteBody(json, context));
    });

    /// <summary>Reads a model. Errors name <paramref name="source"/> as its place.</summary>
    public static Model Read(string json, string source) => JsonField.Read(json, source, root =>
    {
        root.CheckHeader(Format, Version, "a Preford model", new Remedy.GiveModel());
        Model shared = ReadBody(root);
        return shared.WithContexts(
            ContextsOf(root).ToDictionary(context => context.Key, context => ReadContext(context.Value, shared)));
    });

    /// <summary>Refuses members that are neither in the header nor among those of the body.</summary>
    public static void AllowBody(this JsonField root, params IEnumerable<string> names) =>
        root.AllowOnly(["format", "version", "kind", "contexts", .. names]);

    /// <summary>Writes an object for each label, if there are any.</summary>
    public static void WriteContexts<T>(Utf8JsonWriter json, IReadOnlyDictionary<string, T> contexts, Action<T> writeMembers)
    {
        if (contexts.Count > 0)
        {
            json.WriteObject("contexts", () =>
            {
                foreach (string label in contexts.Keys.Order(ByteOrder.Instance))
                {
                    json.WriteObject(label, () => writeMembers(contexts[label]));
                }
            });
        }
    }

    public static KeyValuePair<string, JsonField>[] ContextsOf(JsonField parent)
    {
        var contexts = parent.Optional("contexts")?.Members() ?? [];
        return contexts.Length > Limits.Contexts || contexts.Any(context => context.Key.Length is 0 or > Limits.ContextLength)
            ? throw parent["contexts"].Fault(
                Invariant($"must have at most {Limits.Contexts} labels, each of 1 to {Limits.ContextLength} characters"))
            : contexts;
    }

    private static Model ReadContext(JsonField context, Model shared)
    {
        Model model = ReadBody(context);
        bool matches = model.GetType() == shared.GetType()
            && shared.Profiles is { } rankers && rankers.Keys.ToHashSet().SetEquals(model.Profiles!.Keys);
        return matches && context.Optional("contexts") is null
            ? model
            : throw context.Fault(
                "must be a learned model with the kind and the rankers of the whole, and no contexts of its own");
    }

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
            case EngineModel engine:
                EngineJson.Write(json, engine);
                break;
            case FixedModel formula:
                FixedJson.Write(json, formula);
                break;
            case TunedModel tuned:
                TunedJson.Write(json, tuned);
                break;
            default:
                throw new UnreachableException($"{model.GetType()} has no file format.");
        }
    }

    private static Model ReadBody(JsonField root) => root["kind"].Text() switch
    {
        AdditiveJson.Kind => AdditiveJson.Read(root),
        HedgeJson.Kind => HedgeJson.Read(root),
        EngineJson.Kind => EngineJson.Read(root),
        FixedJson.Kind => FixedJson.Read(root),
        TunedJson.Kind => TunedJson.Read(root),
        _ => throw root["kind"].Unexpected(
            $"{AdditiveJson.Kind}, {HedgeJson.Kind}, {EngineJson.Kind}, {FixedJson.Kind} or {TunedJson.Kind}"),
    };
}
