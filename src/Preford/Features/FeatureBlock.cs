using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>The features that come from one source, such as a ranker or a signal.</summary>
/// <param name="name">The source, to which an explanation credits the block's part of a score.</param>
/// <param name="width">The number of features.</param>
internal abstract class FeatureBlock(string name, int width)
{
    public string Name => name;

    public int Width => width;

    public abstract BlockKind Kind { get; }

    /// <summary>About how far apart these weights put the scores of two items.</summary>
    public abstract double Reach(ReadOnlySpan<double> weights);

    /// <summary>Adds scale × Σ weight × feature to each item's sum, give or take a constant. It adds nothing below 0.</summary>
    public abstract void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums);

    /// <summary>What <see cref="AddScores"/> adds, as an expression of an item's columns.</summary>
    public virtual string ToSql(SqlQuery sql, double[] weights, double scale) =>
        throw SqlQuery.CannotHold($"the block {Name} of the kind {Kind.Name}", "Learn without it.");

    /// <summary>Writes what was fitted to the training queries, for <see cref="BlockKind.Read"/>.</summary>
    public abstract void WriteSettings(Utf8JsonWriter json);

    public abstract void WriteWeights(Utf8JsonWriter json, double[] weights);

    public abstract double[] ReadWeights(JsonField block);
}

/// <summary>A few named features, each 0 or more and about 1 at most, whose weights are never below 0.</summary>
/// <param name="name">The source.</param>
/// <param name="features">The features' names, which are the keys of their weights in a model file.</param>
internal abstract class DenseBlock(string name, string[] features) : FeatureBlock(name, features.Length)
{
    /// <summary>How many of the items it describes. The features of the others are 0, and are not stored.</summary>
    public virtual int CountItems(IFeatureSource source) => source.Count;

    /// <summary>Computes the features of the items that it describes.</summary>
    /// <param name="source">The items.</param>
    /// <param name="items">Holds 0, 1, 2…, and is not empty. A block that describes only some items writes them here.</param>
    /// <param name="rows">Room for one row for each feature, as long as <paramref name="items"/>.</param>
    public abstract void Write(IFeatureSource source, Span<int> items, Span<double> rows);

    public override double Reach(ReadOnlySpan<double> weights) => Sums.InOrder(weights);

    public override void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums)
    {
        using var terms = new Scratch<double>(pool.Count);
        using var items = new Scratch<int>(pool.Count);
        new FeatureTable(new([this]), new PoolItems(pool)).WriteScores([.. weights.ToArray().Select(w => w * scale)], terms.Span);
        Sequences.Count(items.Span);
        Sums.AddExactly(items.Span, terms.Span, sums);
    }

    public override void WriteWeights(Utf8JsonWriter json, double[] weights) =>
        json.WriteNumbers("weights", features.Zip(weights, KeyValuePair.Create));

    public override double[] ReadWeights(JsonField block)
    {
        block["weights"].AllowOnly(features);
        return Array.ConvertAll(features, feature => block["weights"][feature].Number(0, Limits.Magnitude));
    }
}

/// <summary>A way to make features.</summary>
/// <param name="Name">Its name in model files.</param>
/// <param name="Fit">Makes a block for each source of this kind that the training queries have.</param>
/// <param name="Read">Makes a block again from its name and its settings.</param>
internal sealed record BlockKind(
    string Name, Func<IReadOnlyList<Pool>, IEnumerable<FeatureBlock>> Fit, Func<string, JsonField, FeatureBlock> Read)
{
    /// <summary>The registry of feature blocks.</summary>
    public static List<BlockKind> All { get; } =
        [RankerBlock.OfRankers, CurveBlock.OfNumbers, CurveBlock.OfDates, CategoryBlock.OfCategories];

    /// <summary>Reads one member of "blocks". A ranker's block is stored with its profile instead.</summary>
    public static FeatureBlock ReadAny(string name, JsonField block) =>
        block["kind"].OneOf(All, kind => kind.Name) is var found && found != RankerBlock.OfRankers
            ? found.Read(name, block)
            : throw block.Fault("is a ranker, and belongs in \"rankers\"");

    /// <summary>Writes "blocks", if there are any, each with what its owner keeps for it.</summary>
    public static void WriteAll(Utf8JsonWriter json, IEnumerable<FeatureBlock> blocks, Action<FeatureBlock> writeKept) =>
        json.WriteByName("blocks", blocks.ToDictionary(block => block.Name), block =>
        {
            json.WriteString("kind", block.Kind.Name);
            block.WriteSettings(json);
            writeKept(block);
        });
}
