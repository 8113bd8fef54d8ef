using Preford.Rankings;

namespace Preford.Studies;

/// <summary>One list that was shown for a query, and the clicks on it.</summary>
public sealed class LoggedImpression
{
    /// <summary>Records an impression.</summary>
    /// <param name="query">The query's id.</param>
    /// <param name="items">The ids of the 1 to 1,000 items that were shown, from the top down.</param>
    /// <param name="clicked">The ids of those that were clicked, if any.</param>
    /// <param name="text">What the user typed, if the runs know the query by that and not by its id.</param>
    /// <exception cref="InvalidInputException">
    /// An id is empty, there are no items or too many, or a clicked item was not shown.
    /// </exception>
    public LoggedImpression(string query, IEnumerable<string> items, IEnumerable<string> clicked, string? text = null)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(clicked);
        Query = GivenIds.Check(query, "A query's id");
        Text = text is null ? null : GivenIds.Check(text, $"Query {query}: its text");
        string[] shown = [.. items.Select(item => GivenIds.Check(item, $"Query {query}: an item's id"))];
        if (shown.Length is 0 or > Limits.ShownItems)
        {
            throw new InvalidInputException(
                Invariant($"Query {query}: the impression has {shown.Length:N0} items. Give 1 to {Limits.ShownItems:N0}."));
        }

        bool[] clicks = new bool[shown.Length];
        foreach (string item in clicked)
        {
            clicks[Array.IndexOf(shown, item) is >= 0 and int place
                ? place
                : throw new InvalidInputException($"Query {query}: \"{item}\" was clicked, but not shown. Leave it out.")] = true;
        }

        (Items, Clicked) = (shown.AsReadOnly(), clicks.AsReadOnly());
    }

    /// <summary>Takes a reader's arrays as they are.</summary>
    internal LoggedImpression(string query, string?[] items, bool[] clicked, string? text = null) =>
        (Query, Items, Clicked, Text) = (query, items.AsReadOnly(), clicked.AsReadOnly(), text);

    /// <summary>The query's id.</summary>
    public string Query { get; }

    /// <summary>The id of the item at each place, from the top down. It is null where a file had no row for a place.</summary>
    public IReadOnlyList<string?> Items { get; }

    /// <summary>Whether the item at each place was clicked.</summary>
    public IReadOnlyList<bool> Clicked { get; }

    /// <summary>What the user typed, if it is known. It stands for the query where no run has <see cref="Query"/>.</summary>
    public string? Text { get; }
}
