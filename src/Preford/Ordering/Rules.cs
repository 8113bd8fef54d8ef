using Preford.Rankings;

namespace Preford.Ordering;

/// <summary>The items of one pool that must stand first or last. Rules apply after scoring, and are never learned.</summary>
internal sealed class Rules
{
    /// <summary>The names under which an explanation credits a rule.</summary>
    public const string Pin = "pin", Bury = "bury";

    private readonly int[] _pinned;
    private readonly HashSet<int> _buried;

    private Rules(int[] pinned, HashSet<int> buried) => (_pinned, _buried) = (pinned, buried);

    /// <summary>A query's rules for the items that are in its pool. Null if it has none.</summary>
    /// <exception cref="InvalidInputException">An id is null, or both pinned and buried, or a list is too long.</exception>
    public static Rules? Of<T>(in Query<T> query, Pool pool)
    {
        if (query is { Pin: null or { Count: 0 }, Bury: null or { Count: 0 } })
        {
            return null;
        }

        (string[] pin, string[] bury) = (Checked(query.Pin), Checked(query.Bury));
        return pin.Intersect(bury).FirstOrDefault() is { } both
            ? throw new InvalidInputException($"\"{both}\" is both pinned and buried. Leave it out of one of the lists.")
            : new([.. ItemsOf(pin)], [.. ItemsOf(bury)]);

        IEnumerable<int> ItemsOf(string[] ids) => ids.Distinct().Select(pool.Find).Where(item => item >= 0);
    }

    /// <summary>A rule adds no item, so pinning one that the pool lacks does nothing.</summary>
    public static IEnumerable<string> Warnings<T>(Query<T> query, Pool pool) =>
        Checked(query.Pin).Where(id => pool.Find(id) < 0).Distinct().ToArray() is [_, ..] absent
            ? [$"Pinned, but not among the items, and so not shown: {Words.Some(absent, 10, id => id)}."]
            : [];

    /// <summary>The rule that holds an item, if any.</summary>
    public string? RuleOf(int item) => _pinned.Contains(item) ? Pin : _buried.Contains(item) ? Bury : null;

    /// <summary>Reorders all items of the pool. The pinned score 1 and the buried 0, so that scores still never rise.</summary>
    public void Apply(Span<int> items, Span<double> scores)
    {
        HashSet<int> pinned = [.. _pinned];
        (int[] given, double[] own) = (items.ToArray(), scores.ToArray());
        (int free, int last) = (_pinned.Length, items.Length - _buried.Count);
        _pinned.CopyTo(items);
        scores[..free].Fill(1);
        scores[last..].Clear();
        for (int place = 0; place < given.Length; place++)
        {
            if (_buried.Contains(given[place]))
            {
                items[last++] = given[place];
            }
            else if (!pinned.Contains(given[place]))
            {
                (items[free], scores[free]) = (given[place], own[place]);
                free++;
            }
        }
    }

    private static string[] Checked(IReadOnlyList<string>? ids) => ids?.Count > Limits.ShownItems || ids?.Contains(null) == true
        ? throw new InvalidInputException(
            Invariant($"A list to pin or bury has a null, or over {Limits.ShownItems:N0} ids. Give it fewer, and no null."))
        : [.. ids ?? []];
}
