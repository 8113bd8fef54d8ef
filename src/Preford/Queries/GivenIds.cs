namespace Preford.Rankings;

/// <summary>Holds runs and feedback that are built in memory to the rules that their files have.</summary>
internal static class GivenIds
{
    /// <summary>An id up to its last separator, as a passage's names its document. Null if it has no such start.</summary>
    public static string? PrefixOf(string id, string separator) =>
        id.LastIndexOf(separator, StringComparison.Ordinal) is > 0 and int end ? id[..end] : null;

    /// <summary>Refuses an empty id, and half of a surrogate pair, which UTF-8 cannot hold.</summary>
    public static string Check(string? id, string what) =>
        string.IsNullOrEmpty(id) ? throw new InvalidInputException($"{what} is empty. Give it at least one character.")
        : id.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') && Utf8Id.From(id).Text != id
            ? throw new InvalidInputException($"{what} has half of a surrogate pair. Cut text only between whole characters.")
        : id;

    /// <summary>Copies and checks numbers by query and item. A query without items is left out, as in a file.</summary>
    /// <param name="byQuery">What the caller gave.</param>
    /// <param name="itemsOf">One query's numbers by item id.</param>
    /// <param name="owner">How a message starts: "The run bm25".</param>
    /// <param name="number">What the numbers are: "score".</param>
    /// <param name="limit">Their largest magnitude.</param>
    public static IEnumerable<(string Id, KeyValuePair<string, double>[] Items)> Copy<T>(
        IReadOnlyDictionary<string, T> byQuery,
        Func<T, IEnumerable<KeyValuePair<string, double>>> itemsOf,
        string owner,
        string number,
        double limit)
    {
        foreach ((string query, T given) in byQuery)
        {
            string place = $"{owner}, query {Check(query, $"{owner}: a query's id")}", anItem = $"{place}: an item's id";
            KeyValuePair<string, double>[] items = given is null
                ? throw new InvalidInputException($"{place}: its items are null. Give some, or leave the query out.")
                : [.. itemsOf(given)];
            foreach ((string item, double value) in items)
            {
                Check(item, anItem);
                if (!(Math.Abs(value) <= limit))
                {
                    string range = limit < double.MaxValue ? Invariant($" within ±{limit:0e0}") : "";
                    throw new InvalidInputException(
                        Invariant($"{place}: the {number} of {item} is {value}. Give it a finite number{range}."));
                }
            }

            if (items.Length > 0)
            {
                yield return (query, items);
            }
        }
    }
}
