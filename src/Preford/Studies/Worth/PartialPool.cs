using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>A pool as it would be with parts of its columns. It lacks the items that those do not list.</summary>
internal sealed class PartialPool : Pool
{
    private const int Gone = -1;

    private readonly Pool _whole;
    private readonly List<(int Column, int[] Items, double[] Scores, int[] Ranks)> _columns = [];

    // Each item's number in the whole pool, and the reverse.
    private readonly List<int> _originals = [];
    private readonly int[] _numbers;

    /// <param name="whole">The whole pool.</param>
    /// <param name="placesOf">The places to keep of a column, in order, or null to leave the ranker out.</param>
    public PartialPool(Pool whole, Func<int, int[]?> placesOf)
    {
        _whole = whole;
        _numbers = new int[whole.Count];
        Array.Fill(_numbers, Gone);
        for (int column = 0; column < whole.ColumnCount; column++)
        {
            if (placesOf(column) is { } places)
            {
                Add(column, places);
            }
        }

        (Signals, Asker) = (whole.Signals.Rows([.. _originals]), whole.Asker);
    }

    public override int Count => _originals.Count;

    public override int ColumnCount => _columns.Count;

    public override Comparison<int> TieBreak => (a, b) => _whole.TieBreak(_originals[a], _originals[b]);

    public override Column ColumnAt(int index)
    {
        (int column, int[] items, double[] scores, int[] ranks) = _columns[index];
        return _whole.ColumnAt(column) with { Items = items, Scores = scores, Ranks = ranks, RepeatedItem = null };
    }

    public override string RankerAt(int index) => _whole.RankerAt(_columns[index].Column);

    public override string IdOf(int item) => _whole.IdOf(_originals[item]);

    public override int Find(string id) => _whole.Find(id) is >= 0 and int item ? _numbers[item] : Gone;

    /// <summary>An item's number in the whole pool.</summary>
    public int OriginalOf(int item) => _originals[item];

    /// <summary>Lays the whole pool's feedback over this one.</summary>
    public IFeedback Narrow(IFeedback feedback) => feedback switch
    {
        { Grades: { } grades } => new GradedFeedback(Narrow(grades)),
        { Impressions: [_, ..] lists } => new ClickFeedback([.. lists.Select(Narrow)], Count),
        _ => new PairFeedback(
            [
                .. feedback.Pairs.ToArray().Select(pair => new Pair(_numbers[pair.Winner], _numbers[pair.Loser], pair.Weight))
                    .Where(pair => pair is { Winner: not Gone, Loser: not Gone }),
            ],
            Count),
    };

    private ClickedList Narrow(ClickedList list) => list with
    {
        Items = Array.ConvertAll(list.Items, item => item < _numbers.Length && _numbers[item] != Gone ? _numbers[item] : Count),
    };

    private PoolGrades Narrow(PoolGrades grades)
    {
        var byId = _originals.Where(grades.IsJudged).ToDictionary(_whole.IdOf, grades.GradeOrZero);

        // The grades of items outside the pool still count toward the ideal order. They get made-up ids that no run has.
        var inPool = byId.Values.CountBy(grade => grade).ToDictionary();
        foreach (double grade in grades.All)
        {
            if (grade > 0 && (inPool[grade] = inPool.GetValueOrDefault(grade) - 1) < 0)
            {
                byId.Add(Invariant($"\0{byId.Count}"), grade);
            }
        }

        return new(this, byId, grades.SkipsUnjudged);
    }

    private void Add(int column, int[] places)
    {
        Column all = _whole.ColumnAt(column);
        (int[] items, double[] scores, int[] ranks) = (new int[places.Length], new double[places.Length], new int[places.Length]);
        for (int own = 0; own < places.Length; own++)
        {
            (items[own], scores[own]) = (Keep(all.Items[places[own]]), all.Scores[places[own]]);
            ranks[own] = own > 0 && all.Ranks[places[own]] == all.Ranks[places[own - 1]] ? ranks[own - 1] : own + 1;
        }

        _columns.Add((column, items, scores, ranks));
    }

    private int Keep(int original)
    {
        if (_numbers[original] == Gone)
        {
            _numbers[original] = _originals.Count;
            _originals.Add(original);
        }

        return _numbers[original];
    }
}
