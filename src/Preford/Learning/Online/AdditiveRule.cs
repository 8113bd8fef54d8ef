using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Features;
using Preford.Feedback;
using Preford.Models;
using Preford.Models.Json;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>Learns the additive model from one impression at a time.</summary>
/// <remarks>
/// It takes clicked-over-unclicked pairs from a sampled order, as Pairwise Differentiable Gradient Descent does (Oosterhuis
/// and de Rijke, 2018). Position bias is fitted along with the weights, as a term in −log(position) that no model keeps. That
/// needs no knowledge of how the order was made, so logs from any ranker can be learned from too.
/// </remarks>
internal sealed class AdditiveRule : IOnlineRule
{
    // A batch model has seen judgments, so it takes more clicks to move away from one.
    private const double BatchFirmness = 4;

    // Clicks that tell little drive the fit toward 0, where the ratios of its weights are noise. So this share of what the
    // weights have lost in sum is made up from the start.
    private const double MadeUpFromStart = 0.5;

    // A label's starting weights are scaled with the shared ones. Far past this ratio, the fit's sums could not be saved.
    private const double LargestLabelRatio = 1e6;

    private readonly List<RankerState> _rankers;
    private readonly Dictionary<string, ContextFit> _contexts;
    private readonly RunningFit _shared;
    private readonly double _firmness;
    private WeightPrior? _prior;

    private AdditiveRule(
        Roster roster,
        IEnumerable<RankerState> rankers,
        RunningFit shared,
        Dictionary<string, ContextFit> contexts,
        double firmness) =>
        (Roster, _rankers, _shared, _contexts, _firmness) = (roster, [.. rankers], shared, contexts, firmness);

    public Roster Roster { get; }

    public IReadOnlyCollection<string> Contexts => _contexts.Keys;

    private WeightPrior Prior => _prior ??= new([.. _rankers.SelectMany(ranker => ranker.Start)], _firmness);

    private int Size => SizeFor(Roster);

    public static AdditiveRule From(Model? start)
    {
        if (start is null)
        {
            return new(new(), [], new(size: 1), [], firmness: 1);
        }

        if (start is not AdditiveModel batch || !double.IsNormal(TotalOf(batch)))
        {
            throw new InvalidInputException("The online learner can start only from an additive model that has some weight.");
        }

        double total = TotalOf(batch);
        if (batch.Contexts.FirstOrDefault(label => TotalOf(label.Value) > LargestLabelRatio * total).Key is { } heavy)
        {
            throw new InvalidInputException(Invariant(
                $"The weights of \"{heavy}\" are over {LargestLabelRatio:N0} times the shared ones. Put them on one scale."));
        }

        var roster = Roster.Of(batch.Profiles!.OrderBy(profile => profile.Key, ByteOrder.Instance));
        double[] shared = WeightsOf(batch);
        var rankers = roster.Names.Select(name => batch.Formula.Terms[name]).Select(term => new RankerState(
            [.. term.Weights.Select(weight => weight / total * roster.Count)], term.MeanRange, RankerState.MostLists));
        var contexts = batch.Contexts.ToDictionary(
            context => context.Key,
            context => new ContextFit([.. WeightsOf((AdditiveModel)context.Value).Zip(shared, (own, common) => own - common)]));
        var fit = new RunningFit(shared.Length);
        shared.CopyTo(fit.Weights, 0);
        return new(roster, rankers, fit, contexts, BatchFirmness);

        double[] WeightsOf(AdditiveModel model) =>
        [
            0,
            .. roster.Names.SelectMany(name => model.Formula.Terms[name].Weights)
                .Select(weight => weight / total * WeightPrior.StartingSum),
        ];
    }

    public static AdditiveRule Read(JsonField rule)
    {
        var (roster, rankers) = Roster.Read(rule, ["start", "meanRange", "lists"], ranker => new RankerState(
            ranker["start"].Numbers(RankFeatures.Count, 0, Limits.Magnitude),
            ranker["meanRange"].Number(0, double.MaxValue),
            ranker["lists"].Whole(0, RankerState.MostLists)));
        int size = SizeFor(roster);
        return rankers.Length > 0 && !double.IsNormal(rankers.Sum(ranker => ranker.Start.Sum()))
            ? throw rule["rankers"].Fault("all start from 0")
            : new(
                roster,
                rankers,
                RunningFit.Read(rule, size),
                OnlineJson.ReadContexts(rule, context => ContextFit.Read(context, size)),
                rule["firmness"].Number(1, BatchFirmness));
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("kind", AdditiveJson.Kind);
        json.WriteNumber("firmness", _firmness);
        Roster.Write(json, number =>
        {
            json.WriteRow("start", _rankers[number].Start);
            json.WriteNumber("meanRange", _rankers[number].MeanRange);
            json.WriteNumber("lists", _rankers[number].Lists);
        });
        _shared.Write(json);
        ModelJson.WriteContexts(json, _contexts, context => context.Write(json));
    }

    public Model ModelFor(string? context)
    {
        double[] weights = context is null ? [.. _shared.Weights] : _contexts[context].Weights(_shared.Weights);
        double lost = Math.Max(0, 1 - TensorPrimitives.Sum<double>(weights.AsSpan(1)) / WeightPrior.StartingSum);
        Matrix.AddScaled(weights, Prior.Mean, MadeUpFromStart * lost);
        var terms = new Dictionary<string, AdditiveTerm>(Roster.Count);
        for (int number = 0; number < Roster.Count; number++)
        {
            terms[Roster.Names[number]] =
                new([.. weights.AsSpan(FirstWeightOf(number), RankFeatures.Count)], _rankers[number].MeanRange);
        }

        return new AdditiveModel(new(terms), Roster.Profiles);
    }

    public Model Untrained(Pool pool) => Model.Blend();

    public void Observe(Impression impression)
    {
        int known = Roster.Count;
        foreach (ShownColumn column in impression.Columns)
        {
            int number = Roster.Note(column.Ranker, column.Profile);
            if (number == _rankers.Count)
            {
                _rankers.Add(new([.. Enumerable.Repeat(1.0 / RankFeatures.Count, RankFeatures.Count)], MeanRange: 0, Lists: 0));
            }

            _rankers[number] = _rankers[number].After(column.Shape.Range);
        }

        if (Roster.Count > known)
        {
            Grow(isFirst: known == 0);
        }
    }

    public void LearnClicks(Impression impression, ReadOnlySpan<bool> clicked) =>
        Learn(impression, ShownPairs.OfClicks(clicked), isPositionBiased: true);

    public void LearnPairs(Impression impression, Pair[] pairs) =>
        Learn(impression, ShownPairs.OfGiven(pairs), isPositionBiased: false);

    private static double TotalOf(Model model) => ((AdditiveModel)model).Formula.Terms.Values.Sum(term => term.TotalWeight);

    private static int SizeFor(Roster roster) => FirstWeightOf(roster.Count);

    private static int FirstWeightOf(int ranker) => 1 + ranker * RankFeatures.Count;

    /// <summary>
    /// The first rankers start at the prior. Later ones start at 0, and the prior then draws them in, step by step.
    /// </summary>
    private void Grow(bool isFirst)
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
        WriteTable(impression, isPositionBiased, table.Span);
        _shared.Add(table.Span, pairs);
        _shared.Step(Prior.Mean, Prior.Precision);
        if (impression.Context is { } label)
        {
            ContextFit context = _contexts.GetValueOrDefault(label) ?? (_contexts[label] = new(new double[Size]));
            context.Learn(table.Span, pairs, _shared.Weights, Prior);
        }
    }

    /// <summary>Writes a row for each shown item: −log(position), and then its features under each ranker.</summary>
    private void WriteTable(Impression impression, bool isPositionBiased, Span<double> table)
    {
        int count = impression.Ids.Count, size = Size;
        table.Clear();
        for (int place = 0; isPositionBiased && place < count; place++)
        {
            table[place * size] = -Math.Log(place + 1);
        }

        using var scratch = new Scratch<double>(RankFeatures.Count * count);
        Span<double> rows = scratch.Span;
        foreach (ShownColumn column in impression.Columns)
        {
            int number = Roster.NumberOf(column.Ranker);
            column.MinMax.CopyTo(rows);
            RankFeatures.Write(column.Shape, _rankers[number].MeanRange, column.Ranks, rows);
            for (int place = 0; place < count; place++)
            {
                for (int feature = 0; column.Ranks[place] != Column.UnlistedRank && feature < RankFeatures.Count; feature++)
                {
                    table[place * size + FirstWeightOf(number) + feature] = rows[feature * count + place];
                }
            }
        }
    }
}
