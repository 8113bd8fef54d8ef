using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>Each hit's chance of relevance: a logistic function of its place and its raw scores, made never to rise.</summary>
/// <remarks>A fused score is relative to its list. Only raw scores can tell that a whole list is poor.</remarks>
/// <param name="ranges">The rankers that it reads.</param>
/// <param name="weights">One for each <see cref="OfList"/>, and then for each ranker one for each <see cref="OfRanker"/>.</param>
internal sealed class RelevanceCurve(ScoreRange[] ranges, double[] weights)
{
    /// <summary>How many of a list's first hits it is fitted on. Later ones get the same formula.</summary>
    public const int Depth = 30;

    private const int ListWidth = 4, RankerWidth = 5;

    private static readonly double[] LogOfPlace = [.. Enumerable.Range(1, Depth).Select(place => Math.Log(place))];

    private enum OfList
    {
        One,
        TopScore,
        Score,
        LogPlace,
    }

    /// <summary>The scores are those of <see cref="ScoreRange.Unit"/>. All but the first are 0 for an empty list.</summary>
    private enum OfRanker
    {
        IsEmpty,
        Top,
        Bottom,
        IsListed,

        /// <summary>For an item that is not listed, it is the bottom's.</summary>
        Score,
    }

    public IReadOnlyList<ScoreRange> Ranges => ranges;

    public static int WidthOf(int rankers) => ListWidth + RankerWidth * rankers;

    /// <summary>Whether the feature is the same for all hits of a query.</summary>
    public static bool IsOfQuery(int feature) => feature < ListWidth
        ? feature <= (int)OfList.TopScore
        : (feature - ListWidth) % RankerWidth <= (int)OfRanker.Bottom;

    /// <summary>A row of features for each of a pool's best items, which have these fused scores.</summary>
    public static double[][] Features(IReadOnlyList<ScoreRange> ranges, Pool pool, int[] items, double[] scores)
    {
        var rows = items.Select((_, place) => new List<double> { 1, scores[0], scores[place], Math.Log(place + 1) }).ToArray();
        foreach (ScoreRange range in ranges)
        {
            Column column = pool.ColumnOf(range.Ranker);
            for (int place = 0; place < items.Length; place++)
            {
                int at = column.Items.IndexOf(items[place]);
                rows[place].AddRange(column.Scores is [double top, ..] raw
                    ? [0, range.Unit(top), range.Unit(raw[^1]), at < 0 ? 0 : 1, range.Unit(raw[at < 0 ? ^1 : at])]
                    : [1, 0, 0, 0, 0]);
            }
        }

        return Array.ConvertAll(rows, row => row.ToArray());
    }

    public static RelevanceCurve Read(JsonField field)
    {
        var rankers = field.Optional("rankers")?.Members() ?? [];
        Array.ForEach(rankers, ranker => ranker.Value.AllowOnly("range", "tops", "weights"));
        return new(
            [.. rankers.Select(ranker => ScoreRange.Read(ranker.Key, ranker.Value))],
            [.. WeightsIn(field, ListWidth), .. rankers.SelectMany(ranker => WeightsIn(ranker.Value, RankerWidth))]);

        static double[] WeightsIn(JsonField owner, int count) =>
            owner["weights"].Numbers(count, -Limits.Magnitude, Limits.Magnitude);
    }

    /// <summary>Writes the chance of each of the items, at its number in <paramref name="byItem"/>.</summary>
    /// <param name="pool">The pool.</param>
    /// <param name="items">Its best items in order: all, or at least <see cref="Depth"/>.</param>
    /// <param name="scores">Their fused scores.</param>
    /// <param name="byItem">As long as the pool. What it holds for other items has no meaning.</param>
    public void Predict(Pool pool, ReadOnlySpan<int> items, ReadOnlySpan<double> scores, Span<double> byItem)
    {
        if (items.IsEmpty)
        {
            return;
        }

        byItem.Clear();
        double shared = weights[(int)OfList.One] + weights[(int)OfList.TopScore] * scores[0];
        double surprise = 0;
        for (int ranker = 0; ranker < ranges.Length; ranker++)
        {
            Column column = pool.ColumnOf(ranges[ranker].Ranker);
            shared += AddTerms(ranges[ranker], column, WeightsOf(ranker), byItem);
            surprise = Math.Max(surprise, ranges[ranker].Surprise(column));
        }

        shared -= surprise;
        Span<double> first = (stackalloc double[Depth])[..Math.Min(Depth, items.Length)];
        (double ofScore, double ofPlace) = (weights[(int)OfList.Score], weights[(int)OfList.LogPlace]);
        for (int place = 0; place < first.Length; place++)
        {
            first[place] = shared + byItem[items[place]] + ofScore * scores[place] + ofPlace * LogOfPlace[place];
        }

        TensorPrimitives.Sigmoid(first, first);
        PoolAdjacentViolators(first);
        for (int place = 0; place < first.Length; place++)
        {
            byItem[items[place]] = first[place];
        }

        for (int place = first.Length; place < items.Length; place++)
        {
            double logit = shared + byItem[items[place]] + ofScore * scores[place] + ofPlace * Math.Log(place + 1);
            byItem[items[place]] = Math.Min(byItem[items[place - 1]], 1 / (1 + Math.Exp(-logit)));
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("weights", weights[..ListWidth]);
        json.WriteByName("rankers", ranges.Index().ToDictionary(ranker => ranker.Item.Ranker), ranker =>
        {
            ranker.Item.Write(json);
            json.WriteRow("weights", WeightsOf(ranker.Index).ToArray());
        });
    }

    /// <summary>Adds what listing an item changes in its logit, and returns the part that all items share.</summary>
    private static double AddTerms(ScoreRange range, Column column, ReadOnlySpan<double> weights, Span<double> byItem)
    {
        ReadOnlySpan<double> raw = column.Scores;
        if (raw.IsEmpty)
        {
            return weights[(int)OfRanker.IsEmpty];
        }

        (double bottom, double slope) = (range.Unit(raw[^1]), weights[(int)OfRanker.Score]);
        double listed = weights[(int)OfRanker.IsListed] - slope * bottom;
        ReadOnlySpan<int> items = column.Items;
        for (int place = 0; place < raw.Length; place++)
        {
            byItem[items[place]] += listed + slope * range.Unit(raw[place]);
        }

        return weights[(int)OfRanker.Top] * range.Unit(raw[0]) + (weights[(int)OfRanker.Bottom] + slope) * bottom;
    }

    /// <summary>The nearest sequence that never rises. It keeps the sum, and so the expected number of relevant hits.</summary>
    private static void PoolAdjacentViolators(Span<double> values)
    {
        Span<double> sums = stackalloc double[Depth];
        Span<int> counts = stackalloc int[Depth];
        int blocks = 0;
        foreach (double value in values)
        {
            (double sum, int count) = (value, 1);
            for (; blocks > 0 && sum * counts[blocks - 1] > sums[blocks - 1] * count; blocks--)
            {
                (sum, count) = (sum + sums[blocks - 1], count + counts[blocks - 1]);
            }

            (sums[blocks], counts[blocks]) = (sum, count);
            blocks++;
        }

        double ceiling = 1;
        for (int block = 0, place = 0; block < blocks; block++)
        {
            // Rounding must not make a later mean the larger.
            ceiling = double.MinNative(ceiling, sums[block] / counts[block]);
            for (int end = place + counts[block]; place < end; place++)
            {
                values[place] = ceiling;
            }
        }
    }

    private ReadOnlySpan<double> WeightsOf(int ranker) => weights.AsSpan(WidthOf(ranker), RankerWidth);
}
