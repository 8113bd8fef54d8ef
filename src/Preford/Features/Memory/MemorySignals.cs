using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>Turns the counts of a <see cref="FeedbackMemory"/> into signals for the items of one pool.</summary>
/// <param name="subjects">Each item's hash.</param>
/// <param name="prior">The a of log((c + a) ÷ (e + a)).</param>
/// <param name="unit">What one fresh click adds to a count.</param>
internal readonly struct MemorySignals(ulong[] subjects, double prior, double unit)
{
    /// <summary>The names of the ratio and of e, for each kind of key.</summary>
    public static readonly (string Ratio, string Seen)
        OfItem = NamesOf("item"), OfQuery = NamesOf("query"), OfUser = NamesOf("user");

    private const string OfTaste = SignalColumns.MemoryPrefix + "taste.";

    public List<SignalColumn> Columns { get; } = [];

    /// <summary>(c + a) ÷ (e + a).</summary>
    public static double Ratio(Counts counts, double prior) => (counts.Observed + prior) / (counts.Expected + prior);

    /// <summary>Adds the log of each item's ratio, and its e, which says how much that ratio rests on.</summary>
    public void AddItems((string Ratio, string Seen) names, CountTable table, Counts[]? own = null)
    {
        double[] ratios = new double[subjects.Length], seen = new double[subjects.Length];
        for (int item = 0; item < subjects.Length; item++)
        {
            Counts counts = table[subjects[item]];
            if (own is not null)
            {
                counts = new(
                    Math.Max(0, counts.Observed - own[item].Observed), Math.Max(0, counts.Expected - own[item].Expected));
            }

            (ratios[item], seen[item]) = (Ratio(counts, prior * unit), counts.Expected / unit);
        }

        TensorPrimitives.Log(ratios, ratios);
        Columns.Add(new NumberColumn(names.Ratio, SignalKind.Number, ratios));
        Columns.Add(new NumberColumn(names.Seen, SignalKind.Number, seen));
    }

    /// <summary>For each category, adds the sum of the log ratios of an item's values ÷ √(their number).</summary>
    public void AddTastes(SignalColumns signals, CountTable user)
    {
        for (int index = 0; index < signals.Count; index++)
        {
            if (signals[index] is CategoryColumn category)
            {
                Columns.Add(new NumberColumn(OfTaste + category.Name, SignalKind.Number, Tastes(category, user)));
            }
        }
    }

    private static (string, string) NamesOf(string key) =>
        (SignalColumns.MemoryPrefix + key, $"{SignalColumns.MemoryPrefix}{key}.seen");

    private double[] Tastes(CategoryColumn category, CountTable user)
    {
        (ulong name, ulong[] values) = (StableHash.Of(category.Name), category.Hashes);
        using var logs = new Scratch<double>(values.Length);
        for (int value = 0; value < values.Length; value++)
        {
            logs.Span[value] = Ratio(user[StableHash.Of(name, values[value])], prior * unit);
        }

        TensorPrimitives.Log(logs.Span, logs.Span);
        double[] tastes = new double[subjects.Length];
        for (int item = 0, first = 0; item < tastes.Length; item++)
        {
            int count = category.Ends[item] - first;
            tastes[item] = count == 0 ? 0 : Sums.InOrder(logs.Span.Slice(first, count)) / Math.Sqrt(count);
            first += count;
        }

        return tastes;
    }
}
