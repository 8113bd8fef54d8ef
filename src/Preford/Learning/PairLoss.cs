using System.Numerics.Tensors;
using Preford.Feedback;
using Preford.Fusion;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>One query's Σ weight(u, v) · log(1 + exp(score(v) − score(u))), as a function of the additive weights.</summary>
/// <param name="pool">The query's pool.</param>
/// <param name="rankers">
/// The number of each column's ranker. Its weights start at that number × <see cref="Features.Count"/>.
/// </param>
/// <param name="meanRanges">Each ranker's mean range, by number.</param>
/// <param name="pairs">The weighted pairs.</param>
internal sealed class PairLoss(Pool pool, int[] rankers, double[] meanRanges, Pair[] pairs)
{
    // The curvature only speeds the solver up, so a query whose feature table would be huge goes without.
    private const long LargestTable = 1 << 24;

    /// <summary>Returns the loss, and adds its gradient.</summary>
    public double AddGradient(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        using var slopes = new Scratch<double>(pairs.Length);
        using var itemSlopes = new Scratch<double>(pool.Count);
        double loss = Evaluate(weights, slopes.Span);
        itemSlopes.Span.Clear();
        for (int i = 0; i < pairs.Length; i++)
        {
            double slope = pairs[i].Weight * slopes.Span[i];
            itemSlopes.Span[pairs[i].Winner] -= slope;
            itemSlopes.Span[pairs[i].Loser] += slope;
        }

        using var rows = new Scratch<double>(Features.Count * pool.Count);
        using var listedSlopes = new Scratch<double>(pool.Count);
        for (int index = 0; index < rankers.Length; index++)
        {
            ReadOnlySpan<int> items = WriteFeatures(index, rows.Span);
            int n = items.Length;
            for (int place = 0; place < n; place++)
            {
                listedSlopes.Span[place] = itemSlopes.Span[items[place]];
            }

            for (int feature = 0; feature < Features.Count; feature++)
            {
                gradient[rankers[index] * Features.Count + feature] +=
                    TensorPrimitives.Dot<double>(rows.Span.Slice(feature * n, n), listedSlopes.Span[..n]);
            }
        }

        return loss;
    }

    /// <summary>Adds the Hessian.</summary>
    public void AddCurvature(ReadOnlySpan<double> weights, Span<double> hessian)
    {
        int d = weights.Length;
        if ((long)pool.Count * d > LargestTable)
        {
            return;
        }

        using var curvatures = new Scratch<double>(pairs.Length);
        using var table = new Scratch<double>(pool.Count * d);
        Evaluate(weights, curvatures.Span);
        for (int i = 0; i < pairs.Length; i++)
        {
            curvatures.Span[i] *= pairs[i].Weight * (1 - curvatures.Span[i]);
        }

        WriteTable(table.Span, d);
        PairCurvature.Add(table.Span, d, pairs, curvatures.Span, hessian);
    }

    /// <summary>Returns the loss, and writes each pair's σ(score(loser) − score(winner)).</summary>
    private double Evaluate(ReadOnlySpan<double> weights, Span<double> slopes)
    {
        using var scores = new Scratch<double>(pool.Count);
        using var deficits = new Scratch<double>(pairs.Length);
        using var logs = new Scratch<double>(pairs.Length);
        WriteScores(weights, scores.Span);
        for (int i = 0; i < pairs.Length; i++)
        {
            deficits.Span[i] = scores.Span[pairs[i].Loser] - scores.Span[pairs[i].Winner];
            slopes[i] = -Math.Abs(deficits.Span[i]);
        }

        // With e = exp(−|x|), which cannot overflow: log(1 + exp(x)) = max(x, 0) + log(1 + e), and σ(|x|) = 1 ÷ (1 + e).
        TensorPrimitives.Exp(slopes, slopes);
        TensorPrimitives.Add(slopes, 1, slopes);
        TensorPrimitives.Log(slopes, logs.Span);
        double loss = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            double deficit = deficits.Span[i];
            loss += pairs[i].Weight * (double.MaxNative(deficit, 0) + logs.Span[i]);
            slopes[i] = 0.5 + double.CopySign(1 / slopes[i] - 0.5, deficit);
        }

        return loss;
    }

    private void WriteScores(ReadOnlySpan<double> weights, Span<double> scores)
    {
        scores.Clear();
        using var terms = new Scratch<double>(pool.Count);
        for (int index = 0; index < rankers.Length; index++)
        {
            if (pool.ColumnAt(index) is { Count: > 0 } column)
            {
                ReadOnlySpan<double> own = weights.Slice(rankers[index] * Features.Count, Features.Count);
                Features.WriteWeightedSum(column, meanRanges[rankers[index]], own, scale: 1, terms.Span[..column.Count]);
                for (int place = 0; place < column.Count; place++)
                {
                    scores[column.Items[place]] += terms.Span[place];
                }
            }
        }
    }

    /// <summary>Writes X: one row of <paramref name="d"/> features for each item.</summary>
    private void WriteTable(Span<double> table, int d)
    {
        table.Clear();
        using var rows = new Scratch<double>(Features.Count * pool.Count);
        for (int index = 0; index < rankers.Length; index++)
        {
            ReadOnlySpan<int> items = WriteFeatures(index, rows.Span);
            for (int feature = 0; feature < Features.Count; feature++)
            {
                for (int place = 0; place < items.Length; place++)
                {
                    int cell = items[place] * d + rankers[index] * Features.Count + feature;
                    table[cell] = rows.Span[feature * items.Length + place];
                }
            }
        }
    }

    /// <summary>Writes a column's features, and returns its items.</summary>
    private ReadOnlySpan<int> WriteFeatures(int index, Span<double> rows)
    {
        Column column = pool.ColumnAt(index);
        if (column.Count > 0)
        {
            Features.Write(column, meanRanges[rankers[index]], rows);
        }

        return column.Items;
    }
}
