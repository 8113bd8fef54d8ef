using Preford.Rankings;

namespace Preford.Features;

/// <summary>Named blocks of features, side by side. It gives the place of each weight to every learner and model.</summary>
internal sealed class FeatureSchema
{
    private readonly FeatureBlock[] _blocks;
    private readonly int[] _starts;

    public FeatureSchema(FeatureBlock[] blocks)
    {
        (_blocks, _starts) = (blocks, new int[blocks.Length + 1]);
        for (int block = 0; block < blocks.Length; block++)
        {
            _starts[block + 1] = _starts[block] + blocks[block].Width;
            DenseBlocks += blocks[block] is DenseBlock ? 1 : 0;
        }
    }

    public IReadOnlyList<FeatureBlock> Blocks => _blocks;

    /// <summary>The number of features in all.</summary>
    public int Width => _starts[^1];

    /// <summary>How many of the blocks are not a signal's.</summary>
    public int DenseBlocks { get; }

    public bool HasSignals => DenseBlocks < _blocks.Length;

    /// <summary>The blocks of every kind that some training queries give.</summary>
    public static FeatureSchema Fit(IReadOnlyList<Pool> pools) => new([.. BlockKind.All.SelectMany(kind => kind.Fit(pools))]);

    /// <summary>Where a block's features are among all.</summary>
    public Range RangeOf(int block) => _starts[block].._starts[block + 1];

    /// <summary>For each feature, whether its weight may be below 0.</summary>
    public bool[] Signed() => [.. _blocks.SelectMany(block => Enumerable.Repeat(block is SignalBlock, block.Width))];

    /// <summary>The number of the block with this name, or −1.</summary>
    public int IndexOf(string name)
    {
        int block = _blocks.Length - 1;
        while (block >= 0 && _blocks[block].Name != name)
        {
            block--;
        }

        return block;
    }
}
