using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>One weight for each ranker, under a search engine's own formula. It gives the order that the engine would.</summary>
/// <remarks>
/// Terms are added in the order of the request. A sum may be below 0, as the engine's may, and then has the unit score 0.
/// </remarks>
internal sealed class EngineScorer : ItemScorer
{
    public const string KindName = "engine";

    public EngineScorer(
        EngineDialect engine,
        Technique technique,
        IReadOnlyDictionary<string, RankerProfile> profiles,
        Func<string, double> weightOf)
        : base(profiles)
    {
        (Engine, Technique) = (engine, technique);
        Depth = Math.Max(1, profiles.Values.Max(profile => profile.Depth));
        Rankers =
        [
            .. profiles.Keys.Order(ByteOrder.Instance).Select(name =>
                new WeightedRanker(name, weightOf(name), engine.SharesDepth ? Depth : Math.Max(1, profiles[name].Depth))),
        ];
    }

    public EngineDialect Engine { get; }

    public Technique Technique { get; }

    /// <summary>In the order of the request, which is the byte order of their names.</summary>
    public IReadOnlyList<WeightedRanker> Rankers { get; }

    /// <summary>The greatest of the rankers' depths.</summary>
    public int Depth { get; }

    public override string Kind => KindName;

    public static EngineScorer Read(JsonField root)
    {
        root.AllowBody("engine", "technique", "rankers");
        EngineDialect engine = root["engine"].OneOf(EngineDialect.All, engine => engine.Name);
        Technique technique = root["technique"].OneOf(engine.Techniques, technique => technique.ToString());
        var (profiles, weights) = RankersJson.Read(root, ["weight"], ranker => RankerWeights.Read(ranker["weight"]));
        return new(engine, technique, profiles, ranker => weights[ranker]);
    }

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteString("engine", Engine.Name);
        json.WriteString("technique", Technique.ToString());
        RankersJson.Write(json, Profiles!, ranker => json.WriteNumber("weight", WeightOf(ranker)));
    }

    public override double WeightOf(string ranker) => Find(ranker)?.Weight ?? 0;

    public override double ToUnit(double sum) => 1 - 1 / (1 + Math.Max(sum, 0));

    /// <summary>Items that the engine would not return, such as those that are too deep, come last.</summary>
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

    public override double[][] Parts(Pool pool, int[] items) => PartsOfSum(pool, items, pool.ColumnCount, (column, sums) =>
    {
        using var terms = new Scratch<double>(pool.Count);
        ReadOnlySpan<int> listed = Find(pool.RankerAt(column)) is { } ranker ? WriteTerms(pool, ranker, terms.Span) : [];
        for (int place = 0; place < listed.Length; place++)
        {
            sums[listed[place]] = Math.Max(terms.Span[place], 0);
        }
    });

    /// <summary>The items that the engine drops for a score of 0, and that no other ranker brings to the fusion.</summary>
    public HashSet<int> Dropped(Pool pool)
    {
        HashSet<int> dropped = [];
        foreach (WeightedRanker ranker in Rankers)
        {
            Column column = pool.ColumnOf(ranker.Name);
            dropped.UnionWith(column.Items[Engine.HitsIn(column)..].ToArray());
        }

        foreach (WeightedRanker ranker in dropped.Count > 0 ? Rankers : [])
        {
            Column column = pool.ColumnOf(ranker.Name);
            dropped.ExceptWith(column.Items[..FusedIn(column, ranker)].ToArray());
        }

        return dropped;
    }

    private int FusedIn(Column column, WeightedRanker ranker) => Math.Min(Engine.HitsIn(column), ranker.Depth);

    private WeightedRanker? Find(string ranker) => Rankers.FirstOrDefault(known => known.Name == ranker);

    /// <summary>Writes the terms of a ranker's places down to its depth, and returns their items.</summary>
    private ReadOnlySpan<int> WriteTerms(Pool pool, WeightedRanker ranker, Span<double> terms)
    {
        if (pool.ColumnOf(ranker.Name) is not { Count: > 0 } column || FusedIn(column, ranker) is not (> 0 and int count))
        {
            return [];
        }

        column = column with { Items = column.Items[..count], Scores = column.Scores[..count], Ranks = column.Ranks[..count] };
        Technique.WriteTerms(column, ranker.Weight, terms[..count]);
        return column.Items;
    }
}

/// <summary>One ranker's part of a request.</summary>
/// <param name="Name">The ranker.</param>
/// <param name="Weight">Just as the request states it.</param>
/// <param name="Depth">How many of its best items the engine fuses.</param>
internal sealed record WeightedRanker(string Name, double Weight, int Depth);
