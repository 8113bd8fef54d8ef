namespace Preford.Formats.Tables;

/// <summary>Chooses among the ways to read a table. Readers list the ways, and never guess by themselves.</summary>
internal static class Readings
{
    /// <summary>The first of the readings that fit best. If another of those disagrees with it, the input is refused.</summary>
    /// <param name="readings">At least one, the most usual first.</param>
    /// <param name="doubt">The start of a refusal: the file, perhaps a line, and a sentence that says what is unclear.</param>
    /// <param name="show">The answer that a reading gives, in a few words, such as "Fig comes first".</param>
    /// <param name="remedy">How to say which reading is meant.</param>
    /// <param name="agree">Whether two readings give the same answer. By default, they do if they are shown alike.</param>
    public static Reading<T> Choose<T>(
        IReadOnlyList<Reading<T>> readings, string doubt, Func<T, string> show, Remedy remedy, Func<T, T, bool>? agree = null)
    {
        agree ??= (one, other) => show(one) == show(other);
        var fit = readings.Max(reading => reading.Fit);
        var best = readings.Where(reading => reading.Fit == fit).ToArray();
        var first = best[0];
        return best.Skip(1).FirstOrDefault(other => !agree(first.Value, other.Value)) is { } rival
            ? throw new InvalidInputException(
                $"{doubt} Read as {first.Meaning}: {show(first.Value)}. Read as {rival.Meaning}: {show(rival.Value)}.", remedy)
            : first;
    }
}

/// <summary>One way to read a table.</summary>
/// <param name="Value">What the reader would go on with.</param>
/// <param name="Meaning">The words after "Read as", such as "ranks, where smaller is better".</param>
/// <param name="Fit">How well the table suits it.</param>
internal sealed record Reading<T>(T Value, string Meaning, Fit Fit = Fit.Plausible);

/// <summary>How well a table suits a reading. A reading counts only if none fits better.</summary>
internal enum Fit
{
    /// <summary>The table speaks against it.</summary>
    Unlikely,

    /// <summary>Someone could well have meant it.</summary>
    Plausible,

    /// <summary>The table or the user says so, by a name, a flag or a pattern that does not arise by chance.</summary>
    Plain,
}
