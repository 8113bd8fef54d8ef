using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>The numbers that one voter gave.</summary>
internal sealed class VoterColumn(string name, int column)
{
    private readonly List<(double Value, int Item)> _cells = [];

    /// <summary>What messages call the column.</summary>
    public string Shown { get; } = name.Length > 0 ? Excerpt.Quoted(name) : Invariant($"column {column + 1}");

    public int Column => column;

    /// <summary>The first cell that is not a number, while no cell has been one.</summary>
    public (string Cell, long Line)? FirstText { get; set; }

    public string CellShown => field ??= $"the cell under {Shown}";

    public bool IsEmpty => _cells.Count == 0;

    /// <summary>An empty cell, or what R, a database or a person writes for one.</summary>
    public static bool IsUnlisted(ReadOnlySpan<char> cell) =>
        cell is "" or "-" or "–" or "—" or "⊥" or "NA" or "N/A" or "n/a" or "#N/A" or "NULL" or "null";

    public void Add(int item, double value) => _cells.Add((value, item));

    /// <summary>Whether the numbers are places from 1, with ties as in 1 2 2 3, as in 1 2 2 4, or as in 1 2.5 2.5 4.</summary>
    public bool IsRanking()
    {
        bool dense = true, skipping = true, averaged = true;
        int before = 0, level = 0;
        foreach (var (value, count) in _cells.CountBy(cell => cell.Value).OrderBy(tie => tie.Key))
        {
            dense &= value == ++level;
            skipping &= value == before + 1;
            averaged &= value == before + (count + 1) / 2.0;
            before += count;
        }

        return dense || skipping || averaged;
    }

    public Ballot ToBallot(CellMeaning meaning)
    {
        var bestFirst = _cells.OrderBy(cell => meaning == CellMeaning.Ranks ? cell.Value : -cell.Value).ToArray();
        int[] ranks = new int[bestFirst.Length];
        for (int place = 0; place < ranks.Length; place++)
        {
            ranks[place] = place > 0 && bestFirst[place].Value == bestFirst[place - 1].Value ? ranks[place - 1] : place + 1;
        }

        return new(Array.ConvertAll(bestFirst, cell => cell.Item), ranks);
    }
}
