using System.Runtime.InteropServices;
using Preford.Models;
using static Preford.Native.Boundary;

namespace Preford.Native;

/// <summary>The functions <c>preford_model_*</c>, which preford.h describes.</summary>
internal static unsafe class ModelExports
{
    [UnmanagedCallersOnly(EntryPoint = "preford_model_read")]
    public static nint Read(byte* json, byte* source) =>
        OrNull(() => NewHandle(ModelJson.Read(Text(json), source is null ? "model" : Text(source))));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_named")]
    public static nint Named(byte* formula) =>
        OrNull(() => NewHandle(Arguments.Read(formula, Arguments.Default.FormulaSettings, "formula").ToModel()));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_write")]
    public static nint Write(nint model) => OrNull(() => NewText(Target<Model>(model).ToJson()));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_describe")]
    public static nint Describe(nint model) => OrNull(() => NewText(JsonText.Object(json =>
    {
        json.WriteNumbers("shares", Target<Model>(model).SourceShares);
        json.WriteBoolean("calibrated", Target<Model>(model).IsCalibrated);
    })));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_chance_of_any")]
    public static double ChanceOfAny(nint model, double* probabilities, int count) => OrMinusOne(() =>
        Target<Model>(model).ChanceOfAny(
            new Span<double>(probabilities, count).ToArray().Select(chance => double.IsNaN(chance) ? null : (double?)chance)));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_rank")]
    public static int Rank(nint model, GivenQuery* query, ReturnedHit* hits) => OrMinusOne(() =>
    {
        Model target = Target<Model>(model);
        return ReturnedHit.Write(target.Rank(query->ToQuery(target), query->Top), hits);
    });

    [UnmanagedCallersOnly(EntryPoint = "preford_model_explain")]
    public static nint Explain(nint model, GivenQuery* query) => OrNull(() => NewText(JsonText.Object(json =>
    {
        Model target = Target<Model>(model);
        json.WriteStartArray("hits");
        foreach (ExplainedHit<Entry> hit in target.Explain(query->ToQuery(target), query->Top))
        {
            json.WriteStartObject();
            json.WriteNumber("ranking", hit.Item.Ranking);
            json.WriteNumber("position", hit.Item.Position);
            json.WriteNumber("score", hit.Score);
            if (hit.Probability is double probability)
            {
                json.WriteNumber("probability", probability);
            }

            json.WriteNumbers("shares", hit.Shares.Select(share => KeyValuePair.Create(share.Ranker, share.Score)));
            json.WriteNumbers("ranks", hit.Shares.Where(share => share.Rank is not null)
                .Select(share => KeyValuePair.Create(share.Ranker, (double)share.Rank!)));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    })));

    [UnmanagedCallersOnly(EntryPoint = "preford_model_check")]
    public static nint Check(nint model, GivenQuery* query) => OrNull(() => NewText(JsonText.Object(json =>
    {
        Model target = Target<Model>(model);
        json.WriteStartArray("warnings");
        target.Check(query->ToQuery(target)).ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    })));
}
