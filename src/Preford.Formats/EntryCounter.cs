namespace Preford.Formats;

/// <summary>Refuses feedback as soon as it passes <see cref="FileLimits.FeedbackEntries"/>.</summary>
internal sealed class EntryCounter
{
    private long _entries;

    public void Add(int entries, string file, long line)
    {
        if ((_entries += entries) > FileLimits.FeedbackEntries)
        {
            throw new InvalidInputException(Invariant(
                $"{file}:{line}: the feedback passes the limit of {FileLimits.FeedbackEntries:N0} entries. Give a sample."));
        }
    }
}
