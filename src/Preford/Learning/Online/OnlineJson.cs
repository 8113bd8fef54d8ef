using Preford.Models;

namespace Preford.Learning.Online;

/// <summary>A saved online learner: a header with the format's version, its counters, and the state of its rule.</summary>
internal static class OnlineJson
{
    private const string Format = "preford-learner";

    /// <summary>The version of the learners' arithmetic, and of a saved learner that needs no later one.</summary>
    public const int RuleVersion = 2;

    public const int Version = 3;
    private const long MostCount = 1L << 53;

    public static string Write(OnlineRule rule, OnlineProgress progress) => JsonText.Object(json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Math.Max(RuleVersion, rule.Derived.FormatVersion));
        json.WriteNumber("exploration", progress.Exploration);
        json.WriteNumber("seed", progress.Seed);
        json.WriteNumber("ranked", progress.Ranked);
        json.WriteNumber("learned", progress.Learned);
        json.WriteNumber("ignored", progress.Ignored);
        json.WriteObject("rule", () => rule.Write(json));
        json.WriteObject("use", () => rule.WriteUse(json));
        rule.Derived.Write(json);
    });

    public static (OnlineRule, OnlineProgress) Read(string json) => JsonField.Read(json, "learner", root =>
    {
        root.CheckHeader(Format, Version, "a saved Preford learner", new("Give one, or start a new learner from a model."));
        root.AllowOnly(
        [
            "format", "version", "exploration", "seed", "ranked", "learned", "ignored", "rule", "use", .. DerivedSignals.Members,
        ]);
        OnlineRule rule = root["rule"]["kind"].Text() switch
        {
            AdditiveScorer.KindName => AdditiveRule.Read(root["rule"]),
            HedgeScorer.KindName => HedgeRule.Read(root["rule"]),
            _ => throw root["rule"]["kind"].Unexpected($"{AdditiveScorer.KindName} or {HedgeScorer.KindName}"),
        };

        rule.Derived = DerivedSignals.Read(root);

        // Version 1 does not say when rankers and labels were seen.
        if (root.Optional("use") is { } use)
        {
            rule.ReadUse(use);
        }

        return (
            rule,
            new OnlineProgress(
                root["exploration"].Number(0, Limits.Exploration),
                (int)root["seed"].Whole(int.MinValue, int.MaxValue),
                Count(root["ranked"]),
                Count(root["learned"]),
                Count(root["ignored"])));
    });

    private static long Count(JsonField field) => field.Whole(0, MostCount);
}

/// <summary>The part of an online learner's state that does not depend on its rule.</summary>
/// <param name="Exploration">The strength of the noise.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Ranked">The pools ranked so far, which numbers each one's stream of noise.</param>
/// <param name="Learned">The impressions that had usable feedback.</param>
/// <param name="Ignored">The clicks and pairs on items that were not shown.</param>
internal readonly record struct OnlineProgress(double Exploration, int Seed, long Ranked = 0, long Learned = 0, long Ignored = 0);
