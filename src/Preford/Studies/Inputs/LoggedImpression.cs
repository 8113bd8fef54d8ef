using System.Collections.ObjectModel;
using Preford.Feedback;
using Preford.Learning.Online;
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

        Items = shown.AsReadOnly();
        Values = ValuesOf(clicked.Distinct().Select(item => (item, 1.0)), new double[shown.Length]);
    }

    /// <summary>Takes a reader's arrays as they are.</summary>
    internal LoggedImpression(string query, string?[] items, double[] values, string? text = null) =>
        (Query, Items, Values, Text) = (query, items.AsReadOnly(), values.AsReadOnly(), text);

    /// <summary>The query's id.</summary>
    public string Query { get; }

    /// <summary>The id of the item at each place, from the top down. It is null where a file had no row for a place.</summary>
    public IReadOnlyList<string?> Items { get; }

    /// <summary>What the feedback at each place is worth: 1 for a click, and 0 for none.</summary>
    public IReadOnlyList<double> Values { get; private init; }

    /// <summary>Whether the item at each place had any feedback.</summary>
    public IReadOnlyList<bool> Clicked => field ??= [.. Values.Select(value => value > 0)];

    /// <summary>The id of who saw it, if that is known. A model with memory learns their tastes.</summary>
    public string? User { get; init; }

    /// <summary>When it was shown, if that is known. It orders a replay, and gives dates their ages.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>What the user typed, if it is known. It stands for the query where no run has <see cref="Query"/>.</summary>
    public string? Text { get; }

    /// <summary>What the log says of its items: for each of some tables, the row of each place, or −1.</summary>
    internal (SignalColumns Columns, int[] Rows)[] Signals { get; init; } = [];

    /// <summary>The events that its values are made of, if the log tells them apart.</summary>
    internal IReadOnlyList<LoggedEvent>? Events { get; init; }

    /// <summary>Whether <see cref="Query"/> is only this impression's own id, which no other will have.</summary>
    internal bool HasOwnId { get; init; }

    internal bool HasFeedback => Values.Any(value => value > 0);

    /// <summary>The same impression with more feedback, such as carts and purchases.</summary>
    /// <param name="events">An item's id, and a value of 0 or more, where a click is 1. The values of one item add up.</param>
    /// <exception cref="InvalidInputException">An item was not shown, or a value is not from 0 to 10⁹.</exception>
    public LoggedImpression WithEvents(IEnumerable<(string Id, double Value)> events)
    {
        ArgumentNullException.ThrowIfNull(events);
        return new(Query, [.. Items], values: [], Text)
        {
            Values = ValuesOf(events, [.. Values]),
            User = User,
            Time = Time,
            Signals = Signals,
            Events = Events,
            HasOwnId = HasOwnId,
        };
    }

    /// <summary>With its items numbered as in a pool.</summary>
    internal ClickedList In(Pool pool) => ClickedList.Of(pool, Items, Values) with { User = User };

    private ReadOnlyCollection<double> ValuesOf(IEnumerable<(string Id, double Value)> events, double[] values)
    {
        foreach ((string item, double value) in events)
        {
            int place = item is null ? -1 : ((IList<string?>)Items).IndexOf(item);
            values[place >= 0
                ? place
                : throw new InvalidInputException($"Query {Query}: \"{item}\" was clicked, but not shown. Leave it out.")]
                += Reaction.CheckValue($"Query {Query}: an event on {item}", value);
        }

        return values.AsReadOnly();
    }
}

/// <summary>A click, a purchase or the like, on an item that was shown.</summary>
internal readonly record struct LoggedEvent(string Item, double Value, DateTimeOffset? Time);
