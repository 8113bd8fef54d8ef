using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>The numbers in one column or row of a table, which may prove to be one voter's.</summary>
internal sealed class Marks(string name)
{
    public string Name => name;

    /// <summary>Each number, with the place of the row or column that crosses it there.</summary>
    public List<(double Value, int Item)> Cells { get; } = [];

    public long Voters { get; set; } = 1;

    /// <summary>Turns columns into rows, or rows into columns.</summary>
    public static Marks[] Transposed(IReadOnlyList<Marks> lines, IEnumerable<string> names)
    {
        Marks[] crossing = [.. names.Select(name => new Marks(name))];
        for (int line = 0; line < lines.Count; line++)
        {
            foreach (var (value, item) in lines[line].Cells)
            {
                crossing[item].Cells.Add((value, line));
            }
        }

        return crossing;
    }

    /// <summary>A cell that counts the voters who cast one ballot.</summary>
    public static long CountOf(double weight, TextInput text, long line) =>
        weight is >= 0 and <= Limits.Magnitude && double.IsInteger(weight)
            ? (long)weight
            : throw text.Fault(line, Invariant($"the count of voters is {weight}. Give a whole number of 0 or more."));

    public Ballot ToBallot(CellMeaning meaning, bool zeroIsUnranked = false)
    {
        var bestFirst = Cells.Where(cell => cell.Value != 0 || !zeroIsUnranked)
            .OrderBy(cell => meaning == CellMeaning.Ranks ? cell.Value : -cell.Value)
            .ToArray();
        int[] ranks = new int[bestFirst.Length];
        for (int place = 0; place < ranks.Length; place++)
        {
            ranks[place] = place > 0 && bestFirst[place].Value == bestFirst[place - 1].Value ? ranks[place - 1] : place + 1;
        }

        return new(Array.ConvertAll(bestFirst, cell => cell.Item), ranks, Voters);
    }
}
