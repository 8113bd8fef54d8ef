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
    private readonly double _totalWeight;

    /// <param name="schema">A block for each ranker, and any others.</param>
    /// <param name="weights">One for each feature. None is below 0, so a better place never lowers a score.</param>
    /// <param name="profiles">The rankers.</param>
    public AdditiveScorer(FeatureSchema schema, double[] weights, IReadOnlyDictionary<string, RankerProfile> profiles)
        : base(profiles)
    {
        (Schema, _weights, _blockWeights) = (schema, weights, new double[schema.Blocks.Count]);
        for (int block = 0; block < _blockWeights.Length; block++)
        {
            _blockWeights[block] = Sums.InOrder(weights.AsSpan(schema.RangeOf(block)));
        }

        _totalWeight = Sums.InSortedOrder(_blockWeights);
    }

    public FeatureSchema Schema { get; }

    public override string Kind => KindName;

    /// <summary>The blocks that are not a ranker's.</summary>
    public FeatureBlock[] OtherBlocks => [.. Schema.Blocks.Where(block => !Profiles!.ContainsKey(block.Name))];

    public override IReadOnlyList<string> OtherSources => Array.ConvertAll(OtherBlocks, block => block.Name);

    protected override bool IsSumOfParts => true;

    /// <summary>s ÷ (s + Σw), given s ÷ Σw.</summary>
    public static double Squash(double sum) => sum / (sum + 1);

    public static double Unsquash(double score) => score / (1 - score);

    /// <summary>The scorer that gives one ranker's own order.</summary>
    public static AdditiveScorer OfOneRanker(string ranker, RankerProfile profile) => new(
        new([new RankerBlock(ranker, meanRange: 0)]),
        [.. Enum.GetValues<RankerFeature>().Select(feature => feature == RankerFeature.Rank60 ? 1.0 : 0)],
        new Dictionary<string, RankerProfile> { [ranker] = profile });

    public static AdditiveScorer Read(JsonField root)
    {
        root.AllowBody("rankers", "blocks");
        var (profiles, rankers) = RankersJson.Read(root, ["meanRange", "weights"], ranker => ranker);
        var blocks = rankers.ToDictionary(
            ranker => ranker.Key, ranker => Weighted(RankerBlock.OfRankers.Read(ranker.Key, ranker.Value), ranker.Value));
        foreach ((string name, JsonField block) in root.Optional("blocks")?.Members() ?? [])
        {
            if (!blocks.TryAdd(name, Weighted(BlockKind.ReadAny(name, block), block)))
            {
                throw block.Fault("has the name of a ranker");
            }
        }

        return new(new([.. blocks.Values.Select(one => one.Block)]), [.. blocks.Values.SelectMany(one => one.Weights)], profiles);

        static (FeatureBlock Block, double[] Weights) Weighted(FeatureBlock block, JsonField field)
        {
            field["weights"].AllowOnly(block.Features);
            return (block, [.. block.Features.Select(feature => field["weights"][feature].Number(0, Limits.Magnitude))]);
        }
    }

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
        return PartsOfSum(pool, items, pool.ColumnCount + others.Count, (source, sums) => AddScores(BlockOf(source), pool, sums));

        // An unknown ranker may have the name of another kind of block.
        int BlockOf(int source) => source >= pool.ColumnCount ? Schema.IndexOf(others[source - pool.ColumnCount])
            : Profiles.ContainsKey(pool.RankerAt(source)) ? Schema.IndexOf(pool.RankerAt(source))
            : -1;
    }

    public override void Write(Utf8JsonWriter json)
    {
        RankersJson.Write(json, Profiles!, ranker =>
        {
            FeatureBlock block = Schema.Blocks[Schema.IndexOf(ranker)];
            block.WriteSettings(json);
            WriteWeights(block);
        });
        BlockKind.WriteAll(json, OtherBlocks, WriteWeights);

        void WriteWeights(FeatureBlock block) =>
            json.WriteNumbers("weights", block.Features.Zip(WeightsOf(block.Name), KeyValuePair.Create));
    }

    private void AddScores(int block, Pool pool, Span<double> sums)
    {
        if (block >= 0 && double.IsNormal(_totalWeight))
        {
            Schema.Blocks[block].AddScores(pool, _weights.AsSpan(Schema.RangeOf(block)), 1 / _totalWeight, sums);
        }
    }
}
