using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Checks the context labels of queries against a source and a model.</summary>
internal static class ContextChecks
{
    private const int LabelsShown = 5;

    /// <summary>A copy of a caller's labels by query id, which are refused if they pass the limits.</summary>
    public static IReadOnlyDictionary<string, string>? Copy(IReadOnlyDictionary<string, string>? labels)
    {
        HashSet<string> distinct = [.. labels?.Values ?? []];
        ContextLabels.CheckCount(distinct.Count);
        foreach (string? label in distinct)
        {
            ContextLabels.Check(label ?? "");
        }

        return labels?.ToDictionary().AsReadOnly();
    }

    /// <summary>Refuses labels that apply to no query, and warns of those for queries that the source lacks.</summary>
    public static void CheckQueries(IReadOnlyDictionary<string, string>? labels, QuerySource source, Action<InputWarning> warn)
    {
        if (labels?.Keys.Except(source.Queries).Order(ByteOrder.Instance).ToArray() is not [string first, ..] unranked
            || source.Queries.Count == 0)
        {
            return;
        }

        warn(unranked.Length < labels.Count
            ? new($"Left out the labels of {Words.Queries(unranked.Length)} that no run has (such as \"{first}\").")
            : throw new InvalidInputException("The runs and the contexts share no query: the runs have "
                + $"\"{source.Queries[0]}\", and the contexts \"{first}\". {Words.SpellAlike}"));
    }

    /// <summary>Warns where the labels do not fit the model. <paramref name="ifNone"/> says how to give some.</summary>
    public static void CheckModel(Model model, IEnumerable<string> labels, Remedy ifNone, Action<InputWarning> warn)
    {
        string[] given = [.. labels.Distinct()], unknown = [.. given.Except(model.Contexts.Keys)];
        if (given.Length == 0 && model.Contexts.Count > 0)
        {
            warn(new(
                $"The model has weights for the contexts {Listed(model.Contexts.Keys)}, but no label is given, "
                    + "so the shared weights are used.",
                ifNone));
        }
        else if (unknown.Length > 0)
        {
            warn(new($"The model has no weights for {Listed(unknown)}, so the shared ones are used. "
                + (model.Contexts.Count > 0 ? $"Its contexts are {Listed(model.Contexts.Keys)}." : "It has no contexts.")));
        }
    }

    private static string Listed(IEnumerable<string> labels) =>
        Words.Some([.. labels.Order(ByteOrder.Instance)], LabelsShown, label => $"\"{label}\"");
}
