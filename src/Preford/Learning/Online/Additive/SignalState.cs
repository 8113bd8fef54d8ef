using System.Text.Json;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>What the online additive learner keeps about one signal.</summary>
/// <remarks>
/// There are no training queries to fit its block to. So a curve's knots follow a rolling sample of its values, and a category
/// takes in values as they come. The weights are carried over whenever the block changes.
/// </remarks>
internal sealed class SignalState
{
    // The key of the weights that all labels share. No label is empty.
    public const string Shared = "";

    private const int SampleSize = 512, SampledOfPage = 8;

    // The block is renewed after 1, 2, 4… impressions, and then after every so many.
    private const int RenewedEvery = 1024;

    private readonly Dictionary<string, SignalWeights> _weights = [];
    private readonly List<double> _sample = [];
    private long _seen;

    public SignalState(SignalColumn column)
    {
        Block = column is CategoryColumn ? new CategoryBlock(column.Name, []) : CurveBlock.Of(column.Name, column.Kind, []);
        _weights[Shared] = new(Block.Width);
    }

    /// <summary>Goes on from a batch model's weights, as if they rested on so much evidence.</summary>
    public SignalState(SignalBlock block, double[] weights, double evidence) =>
        (Block, _weights[Shared], _seen) = (block, new(weights, [.. weights.Select(_ => evidence)]), RenewedEvery);

    private SignalState(SignalBlock block) => Block = block;

    public SignalBlock Block { get; private set; }

    public static SignalState Read(string name, JsonField field)
    {
        var state = new SignalState(BlockKind.ReadAny(name, field) as SignalBlock ?? throw field.Fault("is not a signal"))
        {
            _seen = field["seen"].Whole(0, 1L << 53),
        };
        state._sample.AddRange(field["sample"].Numbers(double.MinValue, double.MaxValue).Take(SampleSize));
        state._weights[Shared] = new(state.Block.ReadWeights(field), Evidence(field));
        foreach ((string label, JsonField own) in Models.ModelJson.ContextsOf(field))
        {
            state._weights[label] =
                new(own["difference"].Numbers(state.Block.Width, -Limits.Magnitude, Limits.Magnitude), Evidence(own));
        }

        return state;

        double[] Evidence(JsonField parent) => parent["evidence"].Numbers(state.Block.Width, 0, Limits.Magnitude);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("kind", Block.Kind.Name);
        Block.WriteSettings(json);
        Block.WriteWeights(json, _weights[Shared].Values);
        json.WriteRow("evidence", _weights[Shared].Evidence);
        json.WriteNumber("seen", _seen);
        json.WriteRow("sample", [.. _sample]);
        json.WriteByName("contexts", _weights.Where(label => label.Key != Shared).ToDictionary(), own =>
        {
            json.WriteRow("difference", own.Values);
            json.WriteRow("evidence", own.Evidence);
        });
    }

    /// <summary>The shared weights, or a label's difference from them.</summary>
    public SignalWeights WeightsOf(string label) => _weights.GetValueOrDefault(label) ?? (_weights[label] = new(Block.Width));

    /// <summary>A copy of the weights that rank a label's queries.</summary>
    public double[] WeightsFor(string? label) => label is not null && _weights.TryGetValue(label, out SignalWeights? own)
        ? [.. _weights[Shared].Values.Zip(own.Values, (shared, difference) => shared + difference)]
        : [.. _weights[Shared].Values];

    public void RemoveLabel(string label) => _weights.Remove(label);

    /// <summary>Takes note of a page's values, which differ.</summary>
    public void Observe(SignalColumn column)
    {
        bool isDue = long.IsPow2(++_seen) || _seen % RenewedEvery == 0;
        if (column is CategoryColumn category)
        {
            Admit(category, isDue);
            return;
        }

        Sample(((NumberColumn)column).Values);
        if (isDue || Block.Width == 1)
        {
            Renew(CurveBlock.Of(Block.Name, Block.SignalKind, _sample.ToArray()));
        }
    }

    private void Sample(ReadOnlySpan<double> values)
    {
        var random = new SplitMix(_seen);
        for (int draw = 0; draw < (_sample.Count < SampleSize ? values.Length : SampledOfPage); draw++)
        {
            if (_sample.Count < SampleSize && !double.IsNaN(values[draw]))
            {
                _sample.Add(values[draw]);
            }
            else if (values[random.Next(values.Length)] is var value && _sample.Count == SampleSize && !double.IsNaN(value))
            {
                _sample[random.Next(SampleSize)] = value;
            }
        }
    }

    /// <summary>
    /// Gives new values a weight while there is room. Room is made now and then, from those least often in play.
    /// </summary>
    private void Admit(CategoryColumn column, bool makesRoom)
    {
        var block = (CategoryBlock)Block;
        IReadOnlyList<string> kept = block.Values;
        if (makesRoom && kept.Count == Limits.WeightedValues)
        {
            double[] evidence = _weights[Shared].Evidence;
            kept = [.. kept.OrderByDescending(value => evidence[block.FeatureOf(value)]).Take(Limits.WeightedValues * 3 / 4)];
        }

        if (kept.Count < Limits.WeightedValues
            && column.Values.ToArray().Where(value => block.FeatureOf(value) < 0).Distinct().ToArray() is [_, ..] unknown)
        {
            Renew(new CategoryBlock(block.Name, [.. kept.Concat(unknown).Take(Limits.WeightedValues)]));
        }
    }

    private void Renew(SignalBlock block)
    {
        foreach ((string label, SignalWeights old) in _weights.ToArray())
        {
            // A new segment overlaps several old ones, so it gets their mean evidence.
            double[] evidence = block is CategoryBlock
                ? block.WeightsLike(Block, old.Evidence)
                : [.. Enumerable.Repeat(old.Evidence[..^1].DefaultIfEmpty().Average(), block.Width - 1), old.Evidence[^1]];
            _weights[label] = new(block.WeightsLike(Block, old.Values), evidence);
        }

        Block = block;
    }
}

/// <param name="Values">One for each feature.</param>
/// <param name="Evidence">The curvature that feedback has given each, which makes its steps shorter.</param>
internal sealed record SignalWeights(double[] Values, double[] Evidence)
{
    public SignalWeights(int width)
        : this(new double[width], new double[width])
    {
    }
}
