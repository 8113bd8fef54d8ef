using System.Collections;

namespace Preford.Rankings;

/// <summary>The signals of a pool or a table, sorted by name. It is immutable.</summary>
internal sealed class SignalColumns : IReadOnlyList<SignalColumn>
{
    /// <summary>How the names of the signals that come from memory begin. No other signal's may.</summary>
    public const string MemoryPrefix = "memory.";

    /// <summary>The name of the correction that a model's trees make. No other signal may have it.</summary>
    public const string OfTrees = "boosted.trees";

    private readonly SignalColumn[] _columns;

    /// <summary>Takes the array, and sorts it.</summary>
    /// <exception cref="InvalidInputException">Two signals share a name.</exception>
    public SignalColumns(SignalColumn[] columns)
    {
        (_columns = columns).AsSpan().Sort(static (a, b) => string.CompareOrdinal(a.Name, b.Name));
        for (int index = 1; index < columns.Length; index++)
        {
            if (columns[index].Name == columns[index - 1].Name)
            {
                throw new InvalidInputException($"Two signals are named \"{columns[index].Name}\". Give each a name of its own.");
            }
        }
    }

    public static SignalColumns None { get; } = new([]);

    public int Count => _columns.Length;

    public IReadOnlyDictionary<string, SignalKind> Kinds => _columns.ToDictionary(column => column.Name, column => column.Kind);

    public SignalColumn this[int index] => _columns[index];

    /// <summary>Refuses a name that a caller may not give a signal.</summary>
    public static string CheckName(string name) =>
        GivenIds.Check(name, "A signal's name").Length > Limits.SignalName || IsDerived(name)
            ? throw new InvalidInputException(Invariant($"A signal's name has over {Limits.SignalName} characters, ")
                + $"begins with \"{MemoryPrefix}\", or is \"{OfTrees}\". Give it another.")
            : name;

    public static void CheckCount(int signals)
    {
        if (signals > Limits.Signals)
        {
            throw new InvalidInputException(
                Invariant($"There are {signals:N0} signals, and the limit is {Limits.Signals:N0}. Leave some out."));
        }
    }

    /// <summary>
    /// Notes a signal's kind among those met so far, and refuses another kind than in an earlier table or the like.
    /// </summary>
    public static void NoteKind(Dictionary<string, SignalKind> kinds, SignalColumn signal, string place)
    {
        if (!kinds.TryAdd(signal.Name, signal.Kind) && kinds[signal.Name] != signal.Kind)
        {
            throw new InvalidInputException($"The signal {signal.Name} is a {JsonNames.Of(kinds[signal.Name])} in one {place} "
                + $"and a {JsonNames.Of(signal.Kind)} in another. Give it one way, or rename one of them.");
        }
    }

    public static InvalidInputException NamedLikeRanker(string name) =>
        new($"A signal and a ranker are both named \"{name}\". Rename one of them.");

    /// <summary>Whether a model makes the signal itself.</summary>
    public static bool IsDerived(string name) => name.StartsWith(MemoryPrefix, StringComparison.Ordinal) || name == OfTrees;

    public SignalColumn? Find(string name)
    {
        for (int low = 0, high = _columns.Length - 1; low <= high;)
        {
            int middle = (low + high) / 2, order = string.CompareOrdinal(_columns[middle].Name, name);
            if (order == 0)
            {
                return _columns[middle];
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }

    /// <summary>The signal of this name, if it is of this kind.</summary>
    public SignalColumn? Find(string name, SignalKind kind) => Find(name) is { } column && column.Kind == kind ? column : null;

    /// <inheritdoc cref="SignalColumn.Select"/>
    public SignalColumns Rows(ReadOnlySpan<int> rows)
    {
        if (Count == 0)
        {
            return None;
        }

        var selected = new SignalColumn[Count];
        for (int index = 0; index < selected.Length; index++)
        {
            selected[index] = _columns[index].Select(rows);
        }

        return new(selected);
    }

    /// <summary>Refuses a signal that has the name of one of a pool's rankers.</summary>
    public void RefuseNamesakesIn(Pool pool)
    {
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            if (Find(pool.RankerAt(column)) is { } signal)
            {
                throw NamedLikeRanker(signal.Name);
            }
        }
    }

    public SignalColumns With(IReadOnlyList<SignalColumn> more) => more.Count == 0 ? this : new([.. _columns, .. more]);

    public IEnumerator<SignalColumn> GetEnumerator() => _columns.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
