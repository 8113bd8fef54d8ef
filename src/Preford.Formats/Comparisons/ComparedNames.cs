using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>Merges names that Unicode holds to be equal, and removes words for a draw: once a name, and not once a row.</summary>
internal static class ComparedNames
{
    private const int NoItem = -1;

    public static ComparisonVotes Settle(TextInput text, ComparisonVotes votes, bool mayHaveDraws)
    {
        string? draw = mayHaveDraws ? votes.Names.FirstOrDefault(name => OutcomeWords.IsDraw(name)) : null;
        if (draw is null && votes.Names.All(name => UnicodeText.IsSimple(name)))
        {
            return votes;
        }

        var items = new ItemNames();
        int[] numbers =
            [.. votes.Names.Select(name => mayHaveDraws && OutcomeWords.IsDraw(name) ? NoItem : items.NumberOf(name))];
        if (items.Names.Count == numbers.Length)
        {
            return votes;
        }

        var kept = new Comparison[votes.Comparisons.Length];
        List<ComparisonSource> sources = [];
        int count = 0, draws = 0;
        for (int row = 0; row < kept.Length; row++)
        {
            Comparison pair = votes.Comparisons.Span[row];
            var (winner, loser) = (numbers[pair.Winner], numbers[pair.Loser]);
            if (winner == NoItem || loser == NoItem)
            {
                draws++;
            }
            else if (winner != loser)
            {
                kept[count++] = pair with { Winner = winner, Loser = loser };
                if (votes.Sources is not null)
                {
                    sources.Add(votes.Sources.Rows[row]);
                }
            }
        }

        if (draw is not null)
        {
            text.WarnOfFile($"{Excerpt.Quoted(draw)} is read as a draw, and not as an item. "
                + Invariant($"Such rows do not name both items, and are left out: {draws:N0} in all."));
        }

        if (kept.Length - count - draws is > 0 and int same)
        {
            text.WarnOfFile(Invariant($"rows that compare two spellings of one name are left out: {same:N0} in all."));
        }

        return new(items.Names, kept.AsMemory(0, count))
        {
            Sources = votes.Sources is null ? null : votes.Sources with { Rows = sources },
        };
    }
}
