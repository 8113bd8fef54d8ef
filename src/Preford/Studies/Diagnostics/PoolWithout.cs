using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>A pool as it would be without one ranker: it lacks that column, and the items that no other ranker lists.</summary>
internal sealed class PoolWithout : Pool
{
    private const int Gone = -1;

    private readonly Pool _whole;
    private readonly int[] _columns;
    private readonly int[][] _itemsByColumn;

    // Each item's number in the whole pool, and the reverse.
    private readonly List<int> _originals = [];
    private readonly int[] _numbers;

    public PoolWithout(Pool whole, string ranker)
    {
        _whole = whole;
        _numbers = new int[whole.Count];
        Array.Fill(_numbers, Gone);
        _columns = [.. Enumerable.Range(0, whole.ColumnCount).Where(column => whole.RankerAt(column) != ranker)];
        _itemsByColumn = Array.ConvertAll(_columns, column => Array.ConvertAll(whole.ColumnAt(column).Items.ToArray(), Keep));
        (Signals, Asker) = (whole.Signals.Rows([.. _originals]), whole.Asker);
    }

    public override int Count => _originals.Count;

    public override int ColumnCount => _columns.Length;

    public override Comparison<int> TieBreak => (a, b) => _whole.TieBreak(_originals[a], _originals[b]);

    public override Column ColumnAt(int index) =>
        _whole.ColumnAt(_columns[index]) with { Items = _itemsByColumn[index], RepeatedItem = null };

    public override string RankerAt(int index) => _whole.RankerAt(_columns[index]);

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
