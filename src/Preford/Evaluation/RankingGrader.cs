using System.Numerics;
using System.Runtime.CompilerServices;
using Preford.Rankings;

namespace Preford.Evaluation;

/// <summary>The fast path of evaluation: finds the grades of one ranking's items without building a pool.</summary>
/// <remarks>It declines a ranking that may repeat an item, or that has distances or no scores. The caller pools those.</remarks>
internal sealed class RankingGrader
{
    // Open addressing. A slot is 0, or holds an id's hash and its entry's number plus 1.
    private (int Hash, int Entry)[] _slots = [];
    private int _slotCount;
    private double[] _grades = [];

    /// <summary>The grades of the best items, with NaN for an unjudged one. They last until the next call.</summary>
    public bool TryGrade(
        QuerySource source, int ranker, string query, IReadOnlyDictionary<string, double> judged, out Span<double> grades)
    {
        RunRanking ranking = source.EntriesOf(ranker, query);
        if (source.Headers[ranker].Kind != ScoreKind.HigherIsBetter || !TryIndex(ranking, out bool isFalling))
        {
            grades = [];
            return false;
        }

        Buffers.Reserve(ref _grades, ranking.Count);
        grades = _grades.AsSpan(0, ranking.Count);
        grades.Fill(double.NaN);
        foreach ((string item, double grade) in judged)
        {
            var id = Utf8Id.From(item);
            int entry = Probe(_slots.AsSpan(0, _slotCount), id.GetHashCode()).Entry - 1;
            if (entry >= 0 && ranking.IdAt(entry).Equals(id))
            {
                grades[entry] = grade;
            }
        }

        if (!isFalling)
        {
            Sort(ranking, grades);
        }

        grades = grades[..Math.Min(source.Depth, grades.Length)];
        return true;
    }

    private static void Sort(RunRanking ranking, Span<double> grades)
    {
        using var order = new Scratch<int>(ranking.Count);
        using var spare = new Scratch<double>(ranking.Count);
        Sequences.Count(order.Span);
        ranking.Scores.CopyTo(spare.Span);
        ScoreSort.Descending(spare.Span, order.Span, (a, b) => ranking.IdAt(b).CompareTo(ranking.IdAt(a)));
        grades.CopyTo(spare.Span);
        for (int place = 0; place < grades.Length; place++)
        {
            grades[place] = spare.Span[order.Span[place]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref (int Hash, int Entry) Probe(Span<(int Hash, int Entry)> slots, int hash)
    {
        for (int index = hash; ; index++)
        {
            ref var slot = ref slots[index & (slots.Length - 1)];
            if (slot.Entry == 0 || slot.Hash == hash)
            {
                return ref slot;
            }
        }
    }

    /// <summary>Fills the slots, unless two entries have one hash.</summary>
    /// <remarks>Optimised from the first call, since a short process ends before tiered compilation would do it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryIndex(RunRanking ranking, out bool isFalling)
    {
        _slotCount = (int)BitOperations.RoundUpToPowerOf2((uint)(4 * ranking.Count + 1));
        Buffers.Reserve(ref _slots, _slotCount);
        var slots = _slots.AsSpan(0, _slotCount);
        slots.Clear();
        ReadOnlySpan<double> scores = ranking.Scores;
        isFalling = true;
        for (int entry = 0; entry < scores.Length; entry++)
        {
            int hash = IdHash.Of(ranking.IdAt(entry).Bytes);
            ref var slot = ref Probe(slots, hash);
            if (slot.Entry != 0)
            {
                return false;
            }

            slot = (hash, entry + 1);
            isFalling &= entry == 0 || scores[entry] < scores[entry - 1];
        }

        return true;
    }
}
