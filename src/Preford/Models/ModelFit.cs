using Preford.Rankings;

namespace Preford.Models;

/// <summary>Tells where the rankings that a model is given differ from those it was made for.</summary>
internal static class ModelFit
{
    /// <summary>Refuses rankers of which the model knows none, and warns of lesser differences.</summary>
    public static void Check(
        Model model, IReadOnlyDictionary<string, RankerProfile> given, Action<InputWarning> warn, SignalJoin? tables = null)
    {
        var signals = tables?.Kinds ?? SignalColumns.None.Kinds;
        if (!signals.Keys.Any(model.Signals.ContainsKey) && model.Profiles?.Keys.Any(given.ContainsKey) != true)
        {
            if (given.Count == 0 || (model.Profiles?.Count == 0 && model.Derived.Memory is null))
            {
                throw new InvalidInputException(given.Count == 0
                    ? "There are no runs, and the model reads none of the signals. Give runs, or a model that learned them."
                    : "The model orders by signals alone, and was given none of them. Give the signals that it learned from.");
            }

            if (model.Profiles?.Count > 0)
            {
                throw NoKnownRanker(model, given.Keys.First());
            }
        }

        SignalFit.Check(model, signals, warn);
        foreach (InputWarning warning in Warnings(model, given))
        {
            warn(warning);
        }
    }

    public static IEnumerable<InputWarning> Warnings(Model model, IReadOnlyDictionary<string, RankerProfile> given)
    {
        string[] absent = [.. model.RankerShares.Keys.Where(ranker => !given.ContainsKey(ranker))];
        if (absent.Length > 0)
        {
            yield return new(
                $"The model expects {List(absent)}, which is not among the rankers given, and so contributes nothing.");
        }

        if (model.Profiles is not { } trained)
        {
            yield break;
        }

        string[] unknown = [.. given.Keys.Where(ranker => !trained.ContainsKey(ranker))];
        if (unknown.Length > 0)
        {
            yield return new($"The model does not know {List(unknown)}, and gives that no weight. Learn again to use it.");
        }

        string[] known = [.. given.Keys.Where(ranker => trained.ContainsKey(ranker) && given[ranker].Depth > 0)];
        string[] deeper =
            [.. known.Where(ranker => trained[ranker].Depth > 0 && given[ranker].Depth >= 2 * trained[ranker].Depth)];
        string[] shallower = [.. known.Where(ranker => 2 * given[ranker].Depth <= trained[ranker].Depth)];
        if (shallower.Length > 0)
        {
            int depth = shallower.Max(ranker => given[ranker].Depth);
            yield return new(DepthChange(shallower), new Remedy.LearnAtDepth(depth));
        }

        if (deeper.Length > 0)
        {
            int depth = deeper.Max(ranker => trained[ranker].Depth);
            yield return new(DepthChange(deeper), new Remedy.CutToDepth(depth));
        }

        foreach (string ranker in known.Where(ranker => trained[ranker].Kind != given[ranker].Kind))
        {
            // A model does not keep whether its scores were the ranks of a file.
            yield return (trained[ranker].Kind, given[ranker].Kind) is (ScoreKind.HigherIsBetter, ScoreKind.None)
                ? new($"{ranker} has no scores now, and in training it had scores or a file's ranks. "
                    + "If it had scores, give them, or learn again.")
                : new($"{ranker} had {trained[ranker].Kind.Describe()} in training, "
                    + $"but has {given[ranker].Kind.Describe()} now. Give it as it was, or learn again.");
        }

        string DepthChange(string[] rankers) => "The lists have another depth than the model learned from: "
            + $"{List(rankers.Select(ranker => Invariant($"{ranker} ({given[ranker].Depth}, not {trained[ranker].Depth})")))}.";
    }

    public static InvalidInputException NoKnownRanker(Model model, string example) => new(
        $"The model knows {List(model.RankerShares.Keys)}, and was given none of them, but rankers such as {example}. "
        + "A model matches rankers by name: rename them, or learn again.");

    private static string List(IEnumerable<string> rankers) => string.Join(", ", rankers);
}
