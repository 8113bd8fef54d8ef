using System.Runtime.CompilerServices;
using Preford.Evaluation;
using Preford.Feedback;
using Preford.Models;

namespace Preford.Learning;

/// <summary>The derivatives of the pairwise logistic loss among one query's best items.</summary>
/// <remarks>For judgments, a pair weighs as much as swapping it would change nDCG (Burges, Ragno and Le).</remarks>
internal sealed class LambdaRank
{
    private static readonly double[] Discounts = Array.ConvertAll(Sequences.UpTo(BoostedTrees.Depth), Dcg.Discount);

    private readonly Pair[] _pairs;
    private readonly bool _isJudged;
    private readonly int[] _order;

    /// <param name="feedback">The query's feedback.</param>
    /// <param name="top">Its best items. From here on they are known by their places in this.</param>
    public LambdaRank(IFeedback feedback, int[] top)
    {
        _isJudged = feedback.Grades is not null;
        _order = [.. Enumerable.Range(0, top.Length).Where(place => feedback.Grades?.Counts(top[place]) != false)];
        if (feedback.Grades is { } grades)
        {
            double ideal = Dcg.Of(grades.All, TrainingPairs.IdealDepth);
            double[] gains = Array.ConvertAll(top, item => Dcg.Gain(grades.OfItems[item]));
            _pairs =
            [
                .. from winner in _order
                   where gains[winner] > 0
                   from loser in _order
                   where gains[loser] < gains[winner]
                   select new Pair(winner, loser, (gains[winner] - gains[loser]) / ideal),
            ];
        }
        else
        {
            _pairs =
            [
                .. feedback.Pairs.ToArray()
                    .Select(pair => new Pair(top.IndexOf(pair.Winner), top.IndexOf(pair.Loser), pair.Weight))
                    .Where(pair => pair is { Winner: >= 0, Loser: >= 0, Weight: > 0 }),
            ];
        }
    }

    public bool IsEmpty => _pairs.Length == 0;

    /// <summary>Writes minus the first derivative, and the second, by each score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<float> scores, Span<float> slopes, Span<float> curvatures)
    {
        Span<double> discounts = stackalloc double[scores.Length], powers = stackalloc double[scores.Length];
        Span<double> first = stackalloc double[scores.Length], second = stackalloc double[scores.Length];
        Sort(scores);
        for (int place = 0; place < _order.Length; place++)
        {
            int row = _order[place];
            (discounts[row], powers[row]) = (Discounts[place], Math.Exp(Math.Max(-100, scores[row] - scores[_order[0]])));
        }

        double sum = 0;
        foreach ((int winner, int loser, double given) in _pairs)
        {
            double weight = _isJudged ? given * Math.Abs(discounts[winner] - discounts[loser]) : given;
            double wrong = powers[loser] / (powers[loser] + powers[winner]), slope = weight * wrong;
            first[winner] += slope;
            first[loser] -= slope;
            second[winner] += slope * (1 - wrong);
            second[loser] += slope * (1 - wrong);
            sum += weight;
        }

        double scale = double.IsNormal(sum) ? TrainingPairs.ScaleFor(sum) : 0;
        for (int row = 0; row < scores.Length; row++)
        {
            (slopes[row], curvatures[row]) = ((float)(scale * first[row]), (float)(scale * second[row]));
        }
    }

    // By insertion, since one tree changes the order little.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(ReadOnlySpan<float> scores)
    {
        for (int next = 1; next < _order.Length; next++)
        {
            (int row, int place) = (_order[next], next);
            for (; place > 0 && scores[_order[place - 1]] < scores[row]; place--)
            {
                _order[place] = _order[place - 1];
            }

            _order[place] = row;
        }
    }
}
