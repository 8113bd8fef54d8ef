namespace Preford.Studies;

/// <summary>Decides which queries and items a judge is asked about, and reports those whose text is not known.</summary>
/// <remarks>A model would invent an answer from an id. A program or a person may know the ids.</remarks>
internal sealed class TextCoverage(IJudge judge, AskingOptions options)
{
    private bool NeedsText => judge.Kind == JudgeKind.Model;

    public bool CanShow(string item) => !NeedsText || options.ItemOf(item).HasText;

    /// <summary>The queries that can be asked about.</summary>
    public string[] Queries(IReadOnlyList<string> all, WorkContext context)
    {
        string[] unknown = NeedsText || options.QueryText is not null ? [.. all.Where(id => !options.QueryOf(id).HasText)] : [];
        Report(unknown, all.Count, "queries", context);
        return NeedsText ? [.. all.Except(unknown)] : [.. all];
    }

    public void CheckItems(IEnumerable<string> items, WorkContext context)
    {
        if (NeedsText || options.Document is not null)
        {
            string[] all = [.. items.Distinct()];
            Report([.. all.Where(id => !options.ItemOf(id).HasText)], all.Length, "items", context);
        }
    }

    private void Report(string[] unknown, int count, string what, WorkContext context)
    {
        if (unknown.Length == 0)
        {
            return;
        }

        if (unknown.Length == count)
        {
            throw new InvalidInputException(
                $"There is no text for any of the {what}, such as \"{unknown[0]}\". {Words.SpellAlike}");
        }

        context.Warn(Invariant($"There is no text for {unknown.Length:N0} of {count:N0} {what} (such as \"{unknown[0]}\"). ")
            + (NeedsText ? "The model is not asked about those." : "The judge gets only their ids."));
    }
}
