using Preford.Rankings;

namespace Preford.Models;

/// <summary>Tells where the rankings that a model is given differ from those it was made for.</summary>
internal static class ModelFit
{
    public static IEnumerable<string> Warnings(Model model, IReadOnlyDictionary<string, RankerProfile> given)
    {
        string[] absent = [.. model.RankerShares.Keys.Where(ranker => !given.ContainsKey(ranker))];
        if (absent.Length > 0)
        {
            yield return $"The model expects {List(absent)}, which is not among the rankers given, and so contributes nothing.";
        }

        if (model.Profiles is not { } trained)
        {
            yield break;
        }

        string[] unknown = [.. given.Keys.Where(ranker => !trained.ContainsKey(ranker))];
        if (unknown.Length > 0)
        {
            yield return $"The model does not know {List(unknown)}, and gives that no weight. Learn again to use it.";
        }

        string[] known = [.. given.Keys.Where(ranker => trained.ContainsKey(ranker) && given[ranker].Depth > 0)];
        foreach (var rankers in known.GroupBy(ranker => (Trained: trained[ranker].Depth, Given: given[ranker].Depth)))
        {
            (int before, int now) = rankers.Key;
            if (before > 0 && Math.Max(before, now) >= 2L * Math.Min(before, now))
            {
                string remedy = now < before
                    ? Invariant($"Train for the depth that is served, with learn --depth {now}.")
                    : Invariant($"Cut them with --depth {before}, or learn again from the deeper lists.");
                yield return Invariant($"The model learned from lists of depth {before}, but those of {List(rankers)} have {now}. {remedy}");
            }
        }

        foreach (string ranker in known.Where(ranker => trained[ranker].Kind != given[ranker].Kind))
        {
            yield return $"{ranker} had {Describe(trained[ranker].Kind)} in training, but has {Describe(given[ranker].Kind)} now. "
                + "Give it as it was, or learn again.";
        }
    }

    public static InvalidInputException NoKnownRanker(Model model, string example) => new(
        $"The model knows {List(model.RankerShares.Keys)}, and was given none of them, but rankers such as {example}. "
        + "A model matches rankers by name: rename them, or learn again.");

    private static string List(IEnumerable<string> rankers) => string.Join(", ", rankers);

    private static string Describe(ScoreKind kind) => kind switch
    {
        ScoreKind.None => "no scores",
        ScoreKind.LowerIsBetter => "distances (lower is better)",
        _ => "scores (higher is better)",
    };
}
