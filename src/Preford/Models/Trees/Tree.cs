using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Preford.Features;

namespace Preford.Models;

/// <summary>A small regression tree, as its splits in the order in which it grew.</summary>
/// <remarks>
/// All rows start in leaf 0, and split k moves some of one leaf to leaf k + 1. So eight rows go at once, unbranched.
/// </remarks>
internal sealed class Tree(TreeSplit[] splits)
{
    public const int Lanes = 8;

    private const int NumbersInSplit = 5, MostSplits = 64;

    public IReadOnlyList<TreeSplit> Splits => splits;

    public static Tree Read(JsonField field, int inputs)
    {
        double[][] rows = [.. field.Numbers(float.MinValue, float.MaxValue).Chunk(NumbersInSplit)];
        return rows.Length <= MostSplits && rows.Index().All(IsSound)
            ? new(Array.ConvertAll(
                rows, row => new TreeSplit((int)row[0], (int)row[1], (float)row[2], (float)row[3], (float)row[4])))
            : throw field.Unexpected("a leaf, an input, a threshold and two values for each split");

        bool IsSound((int Number, double[] Row) split) =>
            split.Row is [>= 0 and var leaf, >= 0 and var input, _, var low, var high]
            && double.IsInteger(leaf) && leaf <= split.Number && double.IsInteger(input) && input < inputs
            && Math.Abs(low) + Math.Abs(high) <= Limits.Magnitude;
    }

    public double[] ToNumbers() =>
        [.. splits.SelectMany(one => new double[] { one.Leaf, one.Input, one.Threshold, one.Low, one.High })];

    /// <summary>Its value as nested cases, given each input's expression. A missing input is NULL, and so not above.</summary>
    public string ToSql(Func<int, string> inputOf)
    {
        return ValueOf(leaf: 0, from: 0, value: 0);

        string ValueOf(int leaf, int from, float value)
        {
            int next = Array.FindIndex(splits, from, split => split.Leaf == leaf);
            return next < 0
                ? SqlDialect.Number(value)
                : $"CASE WHEN {inputOf(splits[next].Input)} {Above(splits[next].Threshold)} "
                    + $"THEN {ValueOf(next + 1, next + 1, splits[next].High)} "
                    + $"ELSE {ValueOf(leaf, next + 1, splits[next].Low)} END";
        }

        // Inputs are rounded to floats, ties to even. So a double is above a threshold if it is past halfway to the next float.
        static string Above(float threshold) => (BitConverter.SingleToInt32Bits(threshold) % 2 == 0 ? "> " : ">= ")
            + SqlDialect.Number(((double)threshold + Math.Min(MathF.BitIncrement(threshold), float.MaxValue)) / 2);
    }

    /// <summary>Adds its value for each row to the sums, whose number is a multiple of <see cref="Lanes"/>.</summary>
    /// <param name="columns">For each input, a column as long as the sums.</param>
    /// <param name="sums">One for each row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(ReadOnlySpan<float> columns, Span<float> sums)
    {
        for (int row = 0; row < sums.Length; row += Lanes)
        {
            (Vector256<int> leaves, Vector256<float> values) = (default, default);
            for (int number = 0; number < splits.Length; number++)
            {
                ref TreeSplit split = ref splits[number];
                var inputs = Vector256.Create(columns.Slice(split.Input * sums.Length + row, Lanes));
                Vector256<int> isInLeaf = Vector256.Equals(leaves, Vector256.Create(split.Leaf));
                Vector256<float> isHigh = Vector256.GreaterThan(inputs, Vector256.Create(split.Threshold));
                var value = Vector256.ConditionalSelect(isHigh, Vector256.Create(split.High), Vector256.Create(split.Low));
                values = Vector256.ConditionalSelect(isInLeaf.AsSingle(), value, values);
                leaves = Vector256.ConditionalSelect(isInLeaf & isHigh.AsInt32(), Vector256.Create(number + 1), leaves);
            }

            (Vector256.Create<float>(sums[row..]) + values).CopyTo(sums[row..]);
        }
    }
}

/// <summary>
/// The rows of a leaf whose input is above the threshold get the value High, and a new leaf. The others get Low.
/// </summary>
internal readonly record struct TreeSplit(int Leaf, int Input, float Threshold, float Low, float High);
