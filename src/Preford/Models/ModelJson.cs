using System.Text.Json;

namespace Preford.Models;

/// <summary>The model file: a header with the format's version, and a body that depends on the kind of model.</summary>
internal static class ModelJson
{
    private const string Format = "preford-model";

    /// <summary>The newest version. A model that uses nothing new is written as an older one, for older readers.</summary>
    public const int Version = 3;

    public static string Write(Model model) => JsonText.Object(json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Math.Max(model.Scorer.FormatVersion, model.Derived.FormatVersion));
        WriteBody(json, model);
        json.WriteByName("contexts", model.Contexts, context => WriteBody(json, context));
        model.Derived.Write(json);
    });

    /// <summary>Reads a model. Errors name <paramref name="source"/> as its place.</summary>
    public static Model Read(string json, string source) => JsonField.Read(json, source, root =>
    {
        root.CheckHeader(Format, Version, "a Preford model", new Remedy.GiveModel());
        Model shared = ReadBody(root);
        return shared.WithContexts(
            ContextsOf(root).ToDictionary(context => context.Key, context => ReadContext(context.Value, shared)))
            .With(DerivedSignals.Read(root));
    });

    /// <summary>Refuses members that are neither in the header nor among those of the body.</summary>
    public static void AllowBody(this JsonField root, params IEnumerable<string> names) =>
        root.AllowOnly(["format", "version", "kind", "contexts", .. DerivedSignals.Members, .. names]);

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
        bool matches = model.Scorer.Kind == shared.Scorer.Kind
            && model.Scorer.OtherSources.SequenceEqual(shared.Scorer.OtherSources)
            && !model.Scorer.Signals.Except(shared.Scorer.Signals).Any()
            && shared.Profiles is { } rankers && rankers.Keys.ToHashSet().SetEquals(model.Profiles!.Keys);
        return matches && DerivedSignals.Members.Append("contexts").All(member => context.Optional(member) is null)
            ? model
            : throw context.Fault(
                "must be a learned model with the kind and the rankers of the whole, and no contexts of its own");
    }

    private static void WriteBody(Utf8JsonWriter json, Model model)
    {
        json.WriteString("kind", model.Scorer.Kind);
        model.Scorer.Write(json);
    }

    private static Model ReadBody(JsonField root) => new(root["kind"].OneOf(Scorer.Readers, kind => kind.Key).Value(root));
}
