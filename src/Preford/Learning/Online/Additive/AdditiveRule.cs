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

    // A starting model with signals keeps the scale of its weights, up to this total.
    private const double LargestStart = 4;

    // The fit's weights are those of the position bias, of the dense blocks that came with the starting model, and of each
    // ranker. The signals' weights are fitted beside them, each side taking the other's scores as given.
    private readonly StartingBlock[] _blocks;
    private readonly Dictionary<string, ContextFit> _contexts = [];
    private readonly SignalRoster _signals = new();
    private readonly double _priorStrength, _startingSum;
    private GainScale _scale;
    private List<RankerState> _rankers;
    private RunningFit _shared;
    private WeightPrior? _prior;
    private FeatureSchema? _schema;

    private AdditiveRule(
        Roster roster, IEnumerable<RankerState> rankers, StartingBlock[] blocks, double priorStrength, double startingSum)
        : base(roster)
    {
        (_rankers, _blocks, _priorStrength, _startingSum) = ([.. rankers], blocks, priorStrength, startingSum);
        _shared = new(Size);
    }

    public override IReadOnlyCollection<string> Contexts => _contexts.Keys;

    public override bool HasHeadStart => _priorStrength > 1;

    public override bool HasModel => Roster.Count + _signals.Count > 0;

    private WeightPrior Prior => _prior ??= new(
        [.. _blocks.SelectMany(block => block.Start)], [.. _rankers.SelectMany(one => one.Start)], _priorStrength, _startingSum);

    private FeatureSchema Schema => _schema ??= NewSchema();

    private int Size => 1 + Schema.Width;

    public static bool HasWeight(Model model) => double.IsNormal(TotalOf(model));

    /// <param name="start">A batch model to go on from, if any.</param>
    /// <param name="memory">The memory to keep, if any.</param>
    public static AdditiveRule From(Model? start, FeedbackMemory? memory = null)
    {
        if (start is null)
        {
            return new(new(), [], [], priorStrength: 1, WeightPrior.StartingSum) { Derived = new(memory) };
        }

        if (start.Scorer is not AdditiveScorer batch || !HasWeight(start))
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
        DenseBlock[] blocks = [.. batch.OtherBlocks.OfType<DenseBlock>().OrderBy(block => block.Name, ByteOrder.Instance)];
        double scale = Math.Min(1, LargestStart / batch.TotalWeight);
        double dense = batch.Schema.HasSignals ? roster.Names.Concat(blocks.Select(one => one.Name)).Sum(batch.WeightOf) : total;
        double sum = batch.Schema.HasSignals ? dense * scale : WeightPrior.StartingSum;
        var rankers = roster.Names.Select(name => new RankerState(
            StartOf(name) ?? RankerState.New.Start, ((RankerBlock)batch.BlockOf(name)).MeanRange, RankerState.MostLists));
        StartingBlock[] started =
            [.. blocks.Select(block => new StartingBlock(block, StartOf(block.Name) ?? new double[block.Width]))];
        DerivedSignals derived = start.Derived with { Memory = memory };
        var rule = new AdditiveRule(roster, rankers, started, BatchPriorStrength, sum) { Derived = derived };
        double[] shared = WeightsOf(start);
        shared.CopyTo(rule._shared.Weights, 0);
        foreach ((string label, Model model) in start.Contexts)
        {
            rule._contexts[label] = new([.. WeightsOf(model).Zip(shared, (own, common) => own - common)]);
        }

        rule._signals.Start(batch, start.Contexts.Select(label => (label.Key, (AdditiveScorer)label.Value.Scorer)), scale);
        return rule;

        // Null if only the signals have weight.
        double[]? StartOf(string block) =>
            double.IsNormal(dense)
                ? [.. batch.WeightsOf(block).Select(weight => weight / dense * Math.Max(1, roster.Count))]
                : null;

        double[] WeightsOf(Model model) =>
        [
            0,
            .. rule.Schema.Blocks.SelectMany(block => ((AdditiveScorer)model.Scorer).WeightsOf(block.Name))
                .Select(weight => batch.Schema.HasSignals ? weight * scale : weight / total * sum),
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
        double sum = root.Optional("startingSum")?.Number(0, 2 * LargestStart) ?? WeightPrior.StartingSum;
        var rule = new AdditiveRule(roster, rankers, blocks, root["firmness"].Number(1, BatchPriorStrength), sum);
        rule._signals.Read(root);
        rule._scale = GainScale.Read(root);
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
        json.WriteNumber("startingSum", _startingSum);
        _scale.Write(json);
        Roster.Write(json, number => _rankers[number].Write(json));
        BlockKind.WriteAll(
            json, _blocks.Select(one => one.Block), block => json.WriteRow("start", _blocks[Schema.IndexOf(block.Name)].Start));
        _shared.Write(json);
        json.WriteByName("contexts", _contexts, context => context.Write(json));
        _signals.Write(json);
    }

    public override Model ModelFor(string? context)
    {
        double[] weights = context is null ? [.. _shared.Weights] : _contexts[context].Weights(_shared.Weights);
        SignalBlock[] signals = _signals.Count == 0 ? [] : [.. _signals.States.Select(state => state.Block)];
        double[][] ofSignals = _signals.Count == 0 ? [] : [.. _signals.States.Select(state => state.WeightsFor(context))];
        double reach = Math.Sqrt(signals.Zip(ofSignals, (block, own) => Math.Pow(block.Reach(own), 2)).Sum());
        double kept = TensorPrimitives.Sum<double>(weights.AsSpan(1)) + reach;
        Matrix.AddScaled(weights, Prior.Mean, MadeUpFromStart * (kept < _startingSum ? 1 - kept / _startingSum : 0));
        FeatureSchema schema = Roster.Retired.Count + signals.Length == 0
            ? Schema
            : new([.. Schema.Blocks, .. signals, .. Roster.Retired.Select(ranker => new RankerBlock(ranker, meanRange: 0))]);
        double[] all = new double[schema.Width];
        weights.AsSpan(1).CopyTo(all);
        for (int signal = 0; signal < signals.Length; signal++)
        {
            ofSignals[signal].CopyTo(all.AsSpan(schema.RangeOf(Schema.Blocks.Count + signal)));
        }

        return new(new AdditiveScorer(schema, all, Roster.Profiles));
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

    protected override void Observe(Impression impression, bool ages) => _signals.Observe(impression.Signals, Roster, ages);

    protected override void LearnValues(Impression impression, Reaction reaction) =>
        Learn(impression, ShownPairs.OfGains(_scale.GainsOf(reaction.Values)), isPositionBiased: !reaction.IsOrderARanker);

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

    protected override void RemoveLabel(string label)
    {
        _contexts.Remove(label);
        foreach (SignalState signal in _signals.States)
        {
            signal.RemoveLabel(label);
        }
    }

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
        if ((pairs = impression.WithoutStandIns(pairs)).Length == 0)
        {
            return;
        }

        using var table = new Scratch<double>(impression.Ids.Count * Size);
        new FeatureTable(Schema, new ShownItems(impression)).Write(table.Span, Size);
        for (int place = 0; isPositionBiased && place < impression.Ids.Count; place++)
        {
            table.Span[place * Size] = -Math.Log(place + 1);
        }

        SignalFeatures? signals = _signals.FeaturesOf(impression);
        double[] offsets = signals?.Scores(label: null) ?? [];
        _shared.Add(table.Span, pairs, offsets);
        _shared.Step(Prior.Mean, Prior.Precision);
        signals?.Step(pairs, WholeScores(_shared, table.Span, offsets), label: null);
        if (impression.Context is { } label)
        {
            ContextFit context = _contexts.GetValueOrDefault(label) ?? (_contexts[label] = new(new double[Size]));
            offsets = signals?.Scores(label) ?? [];
            context.Learn(table.Span, pairs, offsets, _shared.Weights, Prior);
            signals?.Step(pairs, WholeScores(context.Fit, table.Span, offsets), label);
        }

        static double[] WholeScores(RunningFit fit, ReadOnlySpan<double> table, double[] offsets)
        {
            double[] scores = new double[offsets.Length];
            fit.WriteScores(table, scores);
            TensorPrimitives.Add(scores, offsets, scores);
            return scores;
        }
    }

    /// <summary>A dense block that is not a ranker's, and its starting weights, on the scale of a ranker's.</summary>
    private sealed record StartingBlock(DenseBlock Block, double[] Start)
    {
        public static StartingBlock Read(KeyValuePair<string, JsonField> member)
        {
            var block = BlockKind.ReadAny(member.Key, member.Value) as DenseBlock ?? throw member.Value.Fault("is a signal");
            return new(block, member.Value["start"].Numbers(block.Width, 0, Limits.Magnitude));
        }
    }
}
