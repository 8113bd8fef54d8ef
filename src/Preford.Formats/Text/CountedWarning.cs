namespace Preford.Formats.Text;

/// <summary>Counts the entries that have one kind of problem, and warns once, with the location of the first.</summary>
/// <param name="outcome">What was done with them, to be followed by their count.</param>
/// <param name="remedy">What to do about them, which comes before the outcome.</param>
internal sealed class CountedWarning(string outcome, Remedy? remedy = null)
{
    private string? _first;
    private long _count;

    public void Note(string file, long line, Func<string> describe)
    {
        _first ??= Invariant($"{file}:{line}: {describe()}");
        _count++;
    }

    public void Report(WorkContext context)
    {
        if (_count > 0)
        {
            string advice = remedy is null ? "" : $"{remedy.Text} ";
            context.OnWarning(new(Invariant($"{_first}. {advice}{outcome}: {_count:N0} in all.")) { Remedy = remedy });
        }
    }
}
