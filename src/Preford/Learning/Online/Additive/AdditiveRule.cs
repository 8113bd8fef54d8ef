using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Features;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>Learns the additive model from one impression at a time.</summary>
/// <remarks>
/// It takes clicked-over-unclicked pairs from a sampled order, as Pairwise Differentiable Gradient Descent does (Oosterhuis
/// and de Rijke, 2018). Position bias is fitted along with the weights, as a term in −log(position) that no model keeps. That
/// needs no knowledge of how the order was made, so logs from any ranker can be learned from too.
/// </remarks>
internal sealed class AdditiveRule : OnlineRule
{
    // A batch model has seen judgments, so it takes more clicks to move away from one.
    private const double BatchPriorStrength = 4;

    // Clicks that tell little drive the fit toward 0, where the ratios of its weights are noise. So this share of what the
    // weights have lost in sum is made up from the start.
    private const double MadeUpFromStart = 0.5;

    // A label's starting weights are scaled with the shared ones. Far past this ratio, the fit's sums could not be saved.
    private const double LargestLabelRatio = 1e6;

    // The weights are those of the position bias, of the blocks that came with the starting model, and of each ranker.
    private readonly StartingBlock[] _blocks;
    private readonly Dictionary<string, ContextFit> _contexts = [];
    private readonly double _priorStrength;
    private List<RankerState> _rankers;
    private RunningFit _shared;
    private WeightPrior? _prior;
    private FeatureSchema? _schema;

    private AdditiveRule(Roster roster, IEnumerable<RankerState> rankers, StartingBlock[] blocks, double priorStrength)
        : base(roster)
    {
        (_rankers, _blocks, _priorStrength) = ([.. rankers], blocks, priorStrength);
        _shared = new(Size);
    }

    public override IReadOnlyCollection<string> Contexts => _contexts.Keys;

    public override bool HasHeadStart => _priorStrength > 1;

    private WeightPrior Prior => _prior ??=
        new([.. _blocks.SelectMany(block => block.Start)], [.. _rankers.SelectMany(ranker => ranker.Start)], _priorStrength);

    private FeatureSchema Schema => _schema ??= NewSchema();

    private int Size => 1 + Schema.Width;

    public static AdditiveRule From(Model? start)
    {
        if (start is null)
        {
            return new(new(), [], [], priorStrength: 1);
        }

        if (start.Scorer is not AdditiveScorer batch || !double.IsNormal(TotalOf(start)))
        {
            throw new InvalidInputException("The online learner can start only from an additive model that has some weight.");
        }

        double total = TotalOf(start);
        if (start.Contexts.FirstOrDefault(label => TotalOf(label.Value) > LargestLabelRatio * total).Key is { } heavy)
        {
            throw new InvalidInputException(Invariant(
                $"The weights of \"{heavy}\" are over {LargestLabelRatio:N0} times the shared ones. Put them on one scale."));
        }

        var roster = Roster.Of(batch.Profiles!.OrderBy(profile => profile.Key, ByteOrder.Instance));
        var rankers = roster.Names.Select(name => new RankerState(
            StartOf(name), ((RankerBlock)batch.Schema.Blocks[batch.Schema.IndexOf(name)]).MeanRange, RankerState.MostLists));
        var blocks = batch.OtherBlocks.OrderBy(block => block.Name, ByteOrder.Instance);
        var rule = new AdditiveRule(
            roster, rankers, [.. blocks.Select(block => new StartingBlock(block, StartOf(block.Name)))], BatchPriorStrength);
        double[] shared = WeightsOf(start);
        shared.CopyTo(rule._shared.Weights, 0);
        foreach ((string label, Model model) in start.Contexts)
        {
            rule._contexts[label] = new([.. WeightsOf(model).Zip(shared, (own, common) => own - common)]);
        }

        return rule;

        double[] StartOf(string block) => [.. batch.WeightsOf(block).Select(weight => weight / total * roster.Count)];

        double[] WeightsOf(Model model) =>
        [
            0,
            .. rule.Schema.Blocks.SelectMany(block => ((AdditiveScorer)model.Scorer).WeightsOf(block.Name))
                .Select(weight => weight / total * WeightPrior.StartingSum),
        ];
    }

    public static AdditiveRule Read(JsonField root)
    {
        var (roster, rankers) = Roster.Read(root, ["start", "meanRange", "lists"], RankerState.Read);
        if (rankers.Length > 0 && !double.IsNormal(rankers.Sum(ranker => ranker.Start.Sum())))
        {
            throw root["rankers"].Fault("all start from 0");
        }

        StartingBlock[] blocks = [.. (root.Optional("blocks")?.Members() ?? []).Select(StartingBlock.Read)];
        var rule = new AdditiveRule(roster, rankers, blocks, root["firmness"].Number(1, BatchPriorStrength));
        rule._shared = RunningFit.Read(root, rule.Size);
        foreach ((string label, JsonField context) in ModelJson.ContextsOf(root))
        {
            rule._contexts[label] = ContextFit.Read(context, rule.Size);
        }

        return rule;
    }

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteString("kind", AdditiveScorer.KindName);
        json.WriteNumber("firmness", _priorStrength);
        Roster.Write(json, number => _rankers[number].Write(json));
        BlockKind.WriteAll(
            json, _blocks.Select(one => one.Block), block => json.WriteRow("start", _blocks[Schema.IndexOf(block.Name)].Start));
        _shared.Write(json);
        json.WriteByName("contexts", _contexts, context => context.Write(json));
    }

    public override Model ModelFor(string? context)
    {
        double[] weights = context is null ? [.. _shared.Weights] : _contexts[context].Weights(_shared.Weights);
        double lost = Math.Max(0, 1 - TensorPrimitives.Sum<double>(weights.AsSpan(1)) / WeightPrior.StartingSum);
        Matrix.AddScaled(weights, Prior.Mean, MadeUpFromStart * lost);
        FeatureSchema schema = Roster.Retired.Count == 0
            ? Schema
            : new([.. Schema.Blocks, .. Roster.Retired.Select(ranker => new RankerBlock(ranker, meanRange: 0))]);
        double[] padded = new double[schema.Width];
        weights.AsSpan(1).CopyTo(padded);
        return new(new AdditiveScorer(schema, padded, Roster.Profiles));
    }

    public override Model Untrained(Pool pool) => Model.Blend();

    protected override void Observe(int number, ShownColumn column)
    {
        if (number == _rankers.Count)
        {
            _rankers.Add(RankerState.New);
        }

        (_rankers[number], _schema) = (_rankers[number].After(column.Shape.Range), null);
    }

    protected override void LearnClicks(Impression impression, ReadOnlySpan<bool> clicked) =>
        Learn(impression, ShownPairs.OfClicks(clicked), isPositionBiased: true);

    protected override void LearnPairs(Impression impression, Pair[] pairs) =>
        Learn(impression, ShownPairs.OfGiven(pairs), isPositionBiased: false);

    protected override void RemoveRanker(int number)
    {
        int first = 1 + _blocks.Sum(one => one.Block.Width) + number * RankerFeatures.Count;
        Range gone = first..(first + RankerFeatures.Count);
        _shared.Remove(gone);
        foreach (ContextFit context in _contexts.Values)
        {
            context.Remove(gone);
        }

        _rankers.RemoveAt(number);
        (_prior, _schema) = (null, null);

        // A starting model may have given the others no weight, and the prior needs some.
        if (!double.IsNormal(_rankers.Sum(ranker => ranker.Start.Sum())))
        {
            _rankers = _rankers.ConvertAll(ranker => ranker with { Start = RankerState.New.Start });
        }
    }

    protected override void RemoveLabel(string label) => _contexts.Remove(label);

    private static double TotalOf(Model model) =>
        model.Scorer.NamedRankers.Concat(model.Scorer.OtherSources).Sum(model.Scorer.WeightOf);

    private FeatureSchema NewSchema()
    {
        var blocks = new FeatureBlock[_blocks.Length + _rankers.Count];
        for (int index = 0, number = -_blocks.Length; index < blocks.Length; index++, number++)
        {
            blocks[index] = number < 0 ? _blocks[index].Block : new RankerBlock(Roster.Names[number], _rankers[number].MeanRange);
        }

        return new(blocks);
    }

    /// <summary>
    /// The first rankers start at the prior. Later ones start at 0, and the prior then draws them in, step by step.
    /// </summary>
    protected override void Grow(bool isFirst)
    {
        _prior = null;
        _shared.Grow(Size);
        foreach (ContextFit context in _contexts.Values)
        {
            context.Grow(Size);
        }

        if (isFirst)
        {
            Prior.Mean.CopyTo(_shared.Weights, 0);
        }
    }

    private void Learn(Impression impression, Pair[] pairs, bool isPositionBiased)
    {
        if (pairs.Length == 0)
        {
            return;
        }

        using var table = new Scratch<double>(impression.Ids.Count * Size);
        new FeatureTable(Schema, new ShownItems(impression)).Write(table.Span, Size);
        for (int place = 0; isPositionBiased && place < impression.Ids.Count; place++)
        {
            table.Span[place * Size] = -Math.Log(place + 1);
        }

        _shared.Add(table.Span, pairs);
        _shared.Step(Prior.Mean, Prior.Precision);
        if (impression.Context is { } label)
        {
            ContextFit context = _contexts.GetValueOrDefault(label) ?? (_contexts[label] = new(new double[Size]));
            context.Learn(table.Span, pairs, _shared.Weights, Prior);
        }
    }

    /// <summary>A block that is not a ranker's, and its starting weights, on the scale of a ranker's.</summary>
    private sealed record StartingBlock(FeatureBlock Block, double[] Start)
    {
        public static StartingBlock Read(KeyValuePair<string, JsonField> member)
        {
            FeatureBlock block = BlockKind.ReadAny(member.Key, member.Value);
            return new(block, member.Value["start"].Numbers(block.Width, 0, Limits.Magnitude));
        }
    }
}
