using System.Text.Json;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>The default learned model: Σ weight × feature, over the blocks of a schema. An unknown ranker adds nothing.</summary>
internal sealed class AdditiveScorer : ItemScorer
{
    public const string KindName = "additive";

    private readonly double[] _weights;
    private readonly double[] _blockWeights;

    /// <param name="schema">A block for each ranker, and any others.</param>
    /// <param name="weights">One for each feature. A ranker's are not below 0, so a better place never lowers a score.</param>
    /// <param name="profiles">The rankers.</param>
    public AdditiveScorer(FeatureSchema schema, double[] weights, IReadOnlyDictionary<string, RankerProfile> profiles)
        : base(profiles)
    {
        (Schema, _weights, _blockWeights) = (schema, weights, new double[schema.Blocks.Count]);
        for (int block = 0; block < _blockWeights.Length; block++)
        {
            _blockWeights[block] = schema.Blocks[block].Reach(weights.AsSpan(schema.RangeOf(block)));
        }

        TotalWeight = schema.HasSignals ? TotalOf(schema, _blockWeights) : Sums.InSortedOrder(_blockWeights);
    }

    public FeatureSchema Schema { get; }

    /// <summary>What the sums are divided by, so that scores do not depend on the scale of the weights.</summary>
    public double TotalWeight { get; }

    public override string Kind => KindName;

    /// <summary>The blocks that are not a ranker's.</summary>
    public FeatureBlock[] OtherBlocks => [.. Schema.Blocks.Where(block => !Profiles!.ContainsKey(block.Name))];

    public override IReadOnlyList<string> OtherSources => field ??= Array.ConvertAll(OtherBlocks, block => block.Name);

    public override IReadOnlyDictionary<string, SignalKind> Signals =>
        field ??= Schema.Blocks.OfType<SignalBlock>().ToDictionary(block => block.Name, block => block.SignalKind);

    public override int FormatVersion => OtherSources.Count > 0 ? 2 : 1;

    protected override bool IsSumOfParts => true;

    /// <summary>s ÷ (s + Σw), given s ÷ Σw.</summary>
    public static double Squash(double sum) => sum / (sum + 1);

    public static (string Sum, string Score) SquashInSql(string sum) => (sum, $"{sum} / ({sum} + 1)");

    public static double Unsquash(double score) => score / (1 - score);

    /// <summary>The scorer that gives one ranker's own order.</summary>
    public static AdditiveScorer OfOneRanker(string ranker, RankerProfile profile) => new(
        new([new RankerBlock(ranker, meanRange: 0)]),
        [.. Enum.GetValues<RankerFeature>().Select(feature => feature == RankerFeature.Rank60 ? 1.0 : 0)],
        new Dictionary<string, RankerProfile> { [ranker] = profile });

    public static AdditiveScorer Read(JsonField root)
    {
        root.AllowBody("rankers", "blocks");
        var (profiles, rankers) = RankersJson.Read(root, ["meanRange", "weights"], ranker => ranker, mayBeEmpty: true);
        var blocks = rankers.ToDictionary(
            ranker => ranker.Key, ranker => Weighted(RankerBlock.OfRankers.Read(ranker.Key, ranker.Value), ranker.Value));
        foreach ((string name, JsonField block) in root.Optional("blocks")?.Members() ?? [])
        {
            if (!blocks.TryAdd(name, Weighted(BlockKind.ReadAny(name, block), block)))
            {
                throw block.Fault("has the name of a ranker");
            }
        }

        return blocks.Count == 0
            ? throw root["rankers"].Fault(Invariant($"has 0 members, and must have 1 to {Limits.Rankers}"))
            : new(new([.. blocks.Values.Select(one => one.Block)]), [.. blocks.Values.SelectMany(one => one.Weights)], profiles);

        static (FeatureBlock Block, double[] Weights) Weighted(FeatureBlock block, JsonField field) =>
            (block, block.ReadWeights(field));
    }

    /// <summary>The same scorer with one more block.</summary>
    public AdditiveScorer With(FeatureBlock block, double[] weights) =>
        new(new([.. Schema.Blocks, block]), [.. _weights, .. weights], Profiles!);

    public FeatureBlock BlockOf(string source) => Schema.Blocks[Schema.IndexOf(source)];

    /// <summary>The weights of the block with this name.</summary>
    public double[] WeightsOf(string block) => _weights[Schema.RangeOf(Schema.IndexOf(block))];

    public override double WeightOf(string ranker) => Schema.IndexOf(ranker) is >= 0 and int block ? _blockWeights[block] : 0;

    public override double ToUnit(double sum) => Squash(sum);

    public override void Score(Pool pool, Span<double> sums)
    {
        sums.Clear();
        for (int block = 0; block < _blockWeights.Length; block++)
        {
            AddScores(block, pool, sums);
        }
    }

    public override double[][] Parts(Pool pool, int[] items)
    {
        IReadOnlyList<string> others = Schema.Blocks.Count > Profiles!.Count ? OtherSources : [];
        return PartsOfSum(
            pool, items, pool.ColumnCount + others.Count, (source, sums) => AddScores(NumberOf(source), pool, sums));

        // An unknown ranker may have the name of another kind of block.
        int NumberOf(int source) => source >= pool.ColumnCount ? Schema.IndexOf(others[source - pool.ColumnCount])
            : Profiles.ContainsKey(pool.RankerAt(source)) ? Schema.IndexOf(pool.RankerAt(source))
            : -1;
    }

    public override (string Sum, string Score) ToSql(SqlQuery sql)
    {
        double scale = double.IsNormal(TotalWeight) ? 1 / TotalWeight : 0;
        return SquashInSql(
            sql.Column(SqlQuery.Sum(Schema.Blocks.Select(block => block.ToSql(sql, WeightsOf(block.Name), scale)))));
    }

    public override void Write(Utf8JsonWriter json)
    {
        RankersJson.Write(json, Profiles!, ranker =>
        {
            FeatureBlock block = BlockOf(ranker);
            block.WriteSettings(json);
            WriteWeights(block);
        });
        BlockKind.WriteAll(json, OtherBlocks, WriteWeights);

        void WriteWeights(FeatureBlock block) => block.WriteWeights(json, WeightsOf(block.Name));
    }

    /// <summary>Rankers agree, so their reaches add up. Signals pull in all directions, so theirs add up as squares.</summary>
    private static double TotalOf(FeatureSchema schema, double[] reaches) =>
        Sums.InSortedOrder([.. reaches.Where((_, block) => schema.Blocks[block] is DenseBlock)])
        + Math.Sqrt(Sums.InSortedOrder([.. reaches.Select((one, block) => schema.Blocks[block] is DenseBlock ? 0 : one * one)]));

    private void AddScores(int block, Pool pool, Span<double> sums)
    {
        if (block >= 0 && double.IsNormal(TotalWeight))
        {
            Schema.Blocks[block].AddScores(pool, _weights.AsSpan(Schema.RangeOf(block)), 1 / TotalWeight, sums);
        }
    }
}
