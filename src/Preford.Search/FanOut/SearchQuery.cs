namespace Preford.Search.FanOut;

/// <summary>What a user asked for, as text for the slots of templates. Nothing in it is ever taken as query syntax.</summary>
public sealed class SearchQuery
{
    internal const string TextSlot = "query";

    /// <summary>A query whose text fills <c>{query}</c>.</summary>
    /// <param name="text">
    /// What the user typed. It also fills <c>{name}</c>, and its last word <c>{last}</c>, unless those are given.
    /// </param>
    /// <param name="slots">
    /// Other slots, such as <c>place</c>. A template that needs one that is missing or empty abstains.
    /// </param>
    /// <exception cref="InvalidInputException">A text is longer than 2,000 characters.</exception>
    public SearchQuery(string text, IReadOnlyDictionary<string, string>? slots = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        Dictionary<string, string> filled = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string slot, string value) in slots ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            filled[slot] = value;
        }

        filled[TextSlot] = text;
        filled.TryAdd("name", text);
        filled.TryAdd("last", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).LastOrDefault(""));
        foreach ((string slot, string value) in filled.Where(slot => slot.Value.Length > SearchLimits.SlotLength))
        {
            throw new InvalidInputException(
                Invariant(
                    $"The {slot} has {value.Length:N0} characters, and the limit is {SearchLimits.SlotLength:N0}. Shorten it."));
        }

        Slots = filled;
    }

    /// <summary>What the user typed.</summary>
    public string Text => Slots[TextSlot];

    /// <summary>The text of every slot, by name.</summary>
    public IReadOnlyDictionary<string, string> Slots { get; }
}
