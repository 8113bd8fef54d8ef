using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>The features that come from one source, such as a ranker. Each is 0 or more, and about 1 at most.</summary>
/// <param name="name">The source, to which an explanation credits the block's part of a score.</param>
/// <param name="features">The features' names, which are the keys of their weights in a model file.</param>
internal abstract class FeatureBlock(string name, string[] features)
{
    public string Name => name;

    public IReadOnlyList<string> Features => features;

    public int Width => features.Length;

    public abstract BlockKind Kind { get; }

    /// <summary>How many of the items it describes. The features of the others are 0, and are not stored.</summary>
    public virtual int CountItems(IFeatureSource source) => source.Count;

    /// <summary>Computes the features of the items that it describes.</summary>
    /// <param name="source">The items.</param>
    /// <param name="items">Holds 0, 1, 2…, and is not empty. A block that describes only some items writes them here.</param>
    /// <param name="rows">Room for one row for each feature, as long as <paramref name="items"/>.</param>
    public abstract void Write(IFeatureSource source, Span<int> items, Span<double> rows);

    /// <summary>Writes what was fitted to the training queries, for <see cref="BlockKind.Read"/>.</summary>
    public abstract void WriteSettings(Utf8JsonWriter json);

    /// <summary>Adds scale × Σ weight × feature to each item's sum.</summary>
    public virtual void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums)
    {
        using var terms = new Scratch<double>(pool.Count);
        using var items = new Scratch<int>(pool.Count);
        new FeatureTable(new([this]), new PoolItems(pool)).WriteScores([.. weights.ToArray().Select(w => w * scale)], terms.Span);
        Sequences.Count(items.Span);
        Sums.AddExactly(items.Span, terms.Span, sums);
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
    public static List<BlockKind> All { get; } = [RankerBlock.OfRankers];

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
