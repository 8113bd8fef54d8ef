using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Turns one file's labels, such as Exact, into the caller's grades, and gathers those that have none.</summary>
internal sealed class GradeWords(string file, IReadOnlyDictionary<string, double>? grades)
{
    private const int MostListed = 12;

    private static readonly string[] Blanks = ["", "NA", "N/A", "#N/A", "NaN", "null"];

    // Only the refusal's suggestion rests on these: the usual labels, from the least to the most relevant.
    private static readonly string[] Irrelevant =
        ["irrelevant", "i", "not relevant", "non relevant", "nonrelevant", "bad", "no", "n", "none", "negative", "l0"];

    private static readonly string[] Relevant =
    [
        "complement", "c", "poor", "related", "fair", "partial", "partially relevant", "somewhat relevant", "substitute", "s",
        "l1", "relevant", "yes", "y", "positive", "good", "l2", "highly relevant", "excellent", "l3", "exact", "e", "perfect",
    ];

    private readonly Dictionary<string, double> _words = new(grades ?? new Dictionary<string, double>(), IgnoreCase);

    private readonly Dictionary<double, double> _numbers = (grades ?? new Dictionary<string, double>())
        .Select(pair => (IsNumber: Number.TryParse(pair.Key, out double number), Number: number, Grade: pair.Value))
        .Where(label => label.IsNumber)
        .DistinctBy(label => label.Number)
        .ToDictionary(label => label.Number, label => label.Grade);

    private readonly OrderedDictionary<string, long> _unknown = new(IgnoreCase);

    private static StringComparer IgnoreCase => StringComparer.OrdinalIgnoreCase;

    /// <summary>A copy of a caller's grades.</summary>
    public static Dictionary<string, double> Checked(IReadOnlyDictionary<string, double> grades)
    {
        Dictionary<string, double> copy = new(IgnoreCase);
        foreach ((string label, double grade) in grades)
        {
            if (!(Math.Abs(grade) <= Limits.Magnitude && copy.TryAdd(label, grade)))
            {
                throw new InvalidInputException(Invariant(
                    $"The label {Excerpt.Quoted(label)} has the grade {grade}. Give it one, within ±{Limits.Magnitude:0e0}."));
            }
        }

        return copy;
    }

    /// <summary>Whether a cell says that there is no grade.</summary>
    public bool IsBlank(ReadOnlySpan<char> cell) =>
        cell.ToString() is var text && Blanks.Contains(text, IgnoreCase) && !_words.ContainsKey(text);

    /// <summary>Whether a cell that is no number is a label, and not a number gone wrong.</summary>
    public bool IsWord(ReadOnlySpan<char> cell) => _words.ContainsKey(cell.ToString())
        || (!IsBlank(cell) && !cell.IsEmpty && (char.IsLetter(cell[0]) || (cell.Contains(' ') && char.IsLetter(cell[^1]))));

    public double GradeOf(double number) => _numbers.Count == 0 ? number : _numbers.GetValueOrDefault(number, number);

    /// <summary>Null for a label without a grade, which <see cref="ThrowIfAnyIsUnknown"/> refuses with the others.</summary>
    public double? GradeOf(ReadOnlySpan<char> cell, long line)
    {
        string word = cell.ToString();
        if (_words.TryGetValue(word, out double grade))
        {
            return grade;
        }

        if (bool.TryParse(word, out bool isRelevant))
        {
            return isRelevant ? 1 : 0;
        }

        if (_unknown.TryAdd(word, line) && _unknown.Count > MostListed)
        {
            ThrowIfAnyIsUnknown();
        }

        return null;
    }

    public void ThrowIfAnyIsUnknown()
    {
        if (_unknown.Count > 0)
        {
            (string first, long line) = _unknown.GetAt(0);
            string all = string.Join(", ", _unknown.Keys.Select(word => Excerpt.Quoted(word)));
            string end = _unknown.Count > MostListed ? "…" : ".";
            string problem = $"the grade is {Excerpt.Quoted(first)}, which is no number."
                + (_unknown.Count > 1 ? $" The labels without a grade are {all}{end}" : "");
            throw new InvalidInputException(FileFault.At(file, line, problem).Message, new Remedy.GiveGrades(Suggestion()));
        }
    }

    private static int PlaceOf(string word) => word.ToLowerInvariant().Replace('_', ' ').Replace('-', ' ') is var plain
        && Irrelevant.Contains(plain) ? 0 : Array.IndexOf(Relevant, plain) is >= 0 and int place ? place + 1 : -1;

    private string Suggestion()
    {
        if (_words.Count > 0 || _unknown.Keys.Any(word => PlaceOf(word) < 0))
        {
            var given = _words.Select(pair => Invariant($"{pair.Key}={pair.Value}"));
            return string.Join(',', given.Concat(_unknown.Keys.Select(word => $"{Excerpt.Quoted(word)[1..^1]}=N")));
        }

        int[] steps = [.. _unknown.Keys.Select(PlaceOf).Append(0).Distinct().Order()];
        return string.Join(',', _unknown.Keys.OrderByDescending(PlaceOf)
            .Select(word => Invariant($"{word}={Array.IndexOf(steps, PlaceOf(word))}")));
    }
}
