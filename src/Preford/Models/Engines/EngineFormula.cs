using System.Numerics.Tensors;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>An engine's own score under one request.</summary>
/// <remarks>
/// Terms are added in the order of the request. A sum may be below 0, as the engine's may, and then has the unit score 0.
/// </remarks>
internal sealed class EngineFormula : Formula
{
    public EngineFormula(
        Engine engine, Technique technique, IReadOnlyDictionary<string, RankerProfile> profiles, Func<string, double> weightOf)
    {
        (Engine, Technique) = (engine, technique);
        Depth = Math.Max(1, profiles.Values.Max(profile => profile.Depth));
        Rankers =
        [
            .. profiles.Keys.Order(ByteOrder.Instance).Select(name =>
                new WeightedRanker(name, weightOf(name), engine.SharesDepth ? Depth : Math.Max(1, profiles[name].Depth))),
        ];
    }

    public Engine Engine { get; }

    public Technique Technique { get; }

    /// <summary>In the order of the request, which is the byte order of their names.</summary>
    public IReadOnlyList<WeightedRanker> Rankers { get; }

    /// <summary>The greatest of the rankers' depths.</summary>
    public int Depth { get; }

    public double WeightOf(string ranker) => Rankers.FirstOrDefault(known => known.Name == ranker)?.Weight ?? 0;

    public override double ToUnit(double sum) => 1 - 1 / (1 + Math.Max(sum, 0));

    /// <summary>Items that the engine would not see, being too deep or from another ranker, come last.</summary>
    public override void Score(Pool pool, Span<double> sums)
    {
        sums.Fill(double.NaN);
        using var terms = new Scratch<double>(pool.Count);
        foreach (WeightedRanker ranker in Rankers)
        {
            ReadOnlySpan<int> items = WriteTerms(pool, ranker, terms.Span);
            for (int place = 0; place < items.Length; place++)
            {
                ref double sum = ref sums[items[place]];
                sum = terms.Span[place] + (double.IsNaN(sum) ? 0 : sum);
            }
        }

        double lowest = sums.IsEmpty ? 0 : double.MinNumber(TensorPrimitives.MinNumber<double>(sums), 0);
        sums.Replace(double.NaN, 2 * lowest - 1);
    }

    public override double[][] Parts(Pool pool, int[] items)
    {
        double[][] parts = [.. Enumerable.Range(0, pool.ColumnCount).Select(_ => new double[items.Length])];
        using var terms = new Scratch<double>(pool.Count);
        foreach (WeightedRanker ranker in Rankers.Where(ranker => pool.FindColumn(ranker.Name) >= 0))
        {
            double[] ofItems = new double[pool.Count];
            ReadOnlySpan<int> listed = WriteTerms(pool, ranker, terms.Span);
            for (int place = 0; place < listed.Length; place++)
            {
                ofItems[listed[place]] = Math.Max(terms.Span[place], 0);
            }

            parts[pool.FindColumn(ranker.Name)] = Array.ConvertAll(items, item => ofItems[item]);
        }

        return parts;
    }

    /// <summary>Writes the terms of a ranker's places down to its depth, and returns their items.</summary>
    private ReadOnlySpan<int> WriteTerms(Pool pool, WeightedRanker ranker, Span<double> terms)
    {
        if (pool.FindColumn(ranker.Name) is not (>= 0 and int index) || pool.ColumnAt(index) is not { Count: > 0 } column)
        {
            return [];
        }

        int count = Math.Min(column.Count, ranker.Depth);
        column = column with { Items = column.Items[..count], Scores = column.Scores[..count], Ranks = column.Ranks[..count] };
        Technique.WriteTerms(column, ranker.Weight, terms[..count]);
        return column.Items;
    }
}
