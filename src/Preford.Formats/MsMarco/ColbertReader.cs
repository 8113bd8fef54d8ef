using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.MsMarco;

/// <summary>Reads lines of <c>query item rank score</c>, which is MS MARCO's layout with the score that ColBERT adds.</summary>
internal static class ColbertReader
{
    /// <summary>Judgments have four fields too, but their second is 0 or Q0, and their last is seldom a fraction.</summary>
    public static bool Fits(string[] fields) =>
        fields is [_, var item, var rank, var score]
        && Number.TryParseCount(rank, out long place) && Number.TryParse(score, out _)
        && (item is "0" or "Q0" ? place == 1 && score.Contains('.') : place <= 1 || score.Contains('.'));

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        using var text = new TextInput(file, context);
        Span<Range> fields = stackalloc Range[5];
        while (text.TryReadLine(out var line))
        {
            if (line is [] or ['#', ..])
            {
                continue;
            }

            if (line.SplitAny(fields, " \t", StringSplitOptions.RemoveEmptyEntries) != 4
                || !Number.TryParseCount(line[fields[2]], out long rank) || !Number.TryParse(line[fields[3]], out double score))
            {
                throw text.Fault($"{Excerpt.Quoted(line)} is not of the form \"query item rank score\", as the first line is. "
                    + "Give ids without white space, a whole rank and a finite score.");
            }

            sink.Add(new(text.Line, line[fields[0]], line[fields[1]]) { Value = score, Rank = rank });
        }
    }
}
