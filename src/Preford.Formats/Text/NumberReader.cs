namespace Preford.Formats.Text;

/// <summary>Reads the numbers of one file, which may have decimal points or decimal commas, but not both.</summary>
/// <remarks>The comma in 1,234 could be a thousands separator. Any other number, like 0,5, removes the doubt.</remarks>
/// <param name="text">The file.</param>
/// <param name="commasAreUsual">Whether the file's layout is that of a country that writes decimal commas.</param>
internal sealed class NumberReader(TextInput text, bool commasAreUsual = false)
{
    private const int LongestWithComma = 64;

    private (char Mark, string Shown, long Line)? _firstWithMark;
    private bool _isSettled;

    public static bool IsNumber(ReadOnlySpan<char> cell) => TryParse(cell, out _);

    public static bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (!cell.ContainsAny(',', '−') || cell.Length > LongestWithComma)
        {
            return Number.TryParse(cell, out value);
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        plain.Replace('−', '-');
        return Number.TryParse(plain, out value);
    }

    public static string NotANumber(ReadOnlySpan<char> cell, string what) =>
        $"{what} is {(cell.IsEmpty ? "empty" : Excerpt.Quoted(cell))}. "
        + "Give a finite number like 12 or 0.5, with no unit and no mark between thousands.";

    /// <summary>A finite number within ±<paramref name="limit"/>. Messages call it <paramref name="what"/>.</summary>
    public double Read(ReadOnlySpan<char> cell, long line, string what, double limit = Limits.Magnitude)
    {
        if (!TryParse(cell, out double value))
        {
            throw text.Fault(line, NotANumber(cell, what));
        }

        if (Math.Abs(value) > limit)
        {
            throw text.Fault(line,
                Invariant($"{what} is {Excerpt.Quoted(cell)}, beyond the limit of ±{limit:0e0}. Use a smaller one."));
        }

        if (cell.IndexOfAny('.', ',') is >= 0 and int mark)
        {
            NoteMark(cell, mark, line);
        }

        return value;
    }

    /// <summary>At the end of the file, warns or throws if its decimal marks could still be thousands separators.</summary>
    public void Finish()
    {
        if (_isSettled || _firstWithMark is not var (mark, shown, line))
        {
            return;
        }

        if (commasAreUsual)
        {
            text.Warn(line, $"the mark in {shown} is read as a decimal mark. If it sets off thousands, leave it out.");
        }
        else if (mark == ',')
        {
            throw text.Fault(line, $"the comma in {shown} may be a decimal comma, or set off thousands. "
                + "Write decimals with a point, and thousands with no mark.");
        }
    }

    private void NoteMark(ReadOnlySpan<char> cell, int mark, long line)
    {
        var first = _firstWithMark ??= (cell[mark], Excerpt.Quoted(cell), line);
        if (first.Mark != cell[mark])
        {
            throw text.Fault(line,
                Invariant($"{Excerpt.Quoted(cell)} and {first.Shown} on line {first.Line} have different marks. ")
                + "Use one decimal mark throughout, and none between thousands.");
        }

        _isSettled = _isSettled || !MaySetOffThousands(cell[..mark].TrimStart("+-"), cell[(mark + 1)..]);
    }

    public static bool MaySetOffThousands(ReadOnlySpan<char> before, ReadOnlySpan<char> after) =>
        before is [not '0', ..] and { Length: <= 3 } && after.Length == 3 && !after.ContainsAnyExceptInRange('0', '9');
}
