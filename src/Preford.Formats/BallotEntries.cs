using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Holds the ballots of one file to <see cref="FileLimits.BallotEntries"/>.</summary>
internal static class BallotEntries
{
    public static void Add(ref long total, int entries, TextInput text, long line)
    {
        total += entries;
        if (total > FileLimits.BallotEntries)
        {
            throw text.Fault(line,
                Invariant($"the ballots fill more than the limit of {FileLimits.BallotEntries:N0} places. Use fewer voters."));
        }
    }
}
