using System.Text.Json;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>Hedge with the paper's click feedback: a clicked item beats everything shown above it (§5.1).</summary>
internal sealed class HedgeRule(
    HedgeOptions options, Roster roster, HedgeWeights shared, Dictionary<string, HedgeWeights> contexts) : OnlineRule(roster)
{
    // A starting model's labels are already shrunk toward its shared weights, so they count as having played this many rounds.
    private const long RoundsOfStartingLabel = 3000;

    private readonly RankerWeights _priors = new(options.Priors);

    public override IReadOnlyCollection<string> Contexts => contexts.Keys;

    private double[] Priors => [.. Roster.Names.Select(_priors.Of)];

    public static HedgeRule From(HedgeOptions options, Model? start)
    {
        if (start is null)
        {
            return new(options, new(), new(options.Beta, []), []);
        }

        if (start.Scorer is not HedgeScorer batch || !double.IsNormal(batch.NamedRankers.Sum(batch.WeightOf)))
        {
            throw new InvalidInputException("Hedge can start only from a Hedge model that has some weight.");
        }

        var roster = Roster.Of(batch.Profiles!.OrderBy(profile => profile.Key, ByteOrder.Instance));
        var contexts = start.Contexts.ToDictionary(label => label.Key, label => HedgeOf(label.Value, RoundsOfStartingLabel));
        return new(options, roster, HedgeOf(start, rounds: 0), contexts) { Derived = start.Derived };

        HedgeWeights HedgeOf(Model model, long rounds) =>
            new(options.Beta, [.. roster.Names.Select(model.Scorer.WeightOf)], rounds);
    }

    public static HedgeRule Read(JsonField rule)
    {
        var options = new HedgeOptions
        {
            Beta = rule["beta"].Number(0, 1),
            FixedShare = rule["fixedShare"].Number(0, 1),
            Unlisted = rule["unlisted"].OneOf<Unlisted>(),
            Priors = rule["priors"].Members().ToDictionary(prior => prior.Key, prior => RankerWeights.Read(prior.Value)),
        };
        Roster roster = Roster.Read(rule, [], _ => 0).Roster;
        var contexts = ModelJson.ContextsOf(rule).ToDictionary(context => context.Key, context => ReadHedge(context.Value));
        return new(options, roster, ReadHedge(rule["shared"]), contexts);

        HedgeWeights ReadHedge(JsonField state) => HedgeWeights.Read(state, options.Beta, roster.Count);
    }

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteString("kind", HedgeScorer.KindName);
        json.WriteNumber("beta", options.Beta);
        json.WriteNumber("fixedShare", options.FixedShare);
        json.WriteString("unlisted", JsonNames.Of(options.Unlisted));
        json.WriteNumbers("priors", _priors.Named.OrderBy(prior => prior.Key, ByteOrder.Instance));
        Roster.Write(json, _ => { });
        json.WriteObject("shared", () => shared.Write(json));
        json.WriteByName("contexts", contexts, context => context.Write(json));
    }

    public override Model ModelFor(string? context)
    {
        double[] weights = context is null ? shared.Weights() : contexts[context].WeightsShrunkToward(shared);
        Array.Resize(ref weights, Roster.Profiles.Count);
        return HedgeLearner.ModelOf(
            [.. Roster.Names, .. Roster.Retired], weights, Roster.Profiles, options, context is null ? shared.Bound : null);
    }

    public override Model Untrained(Pool pool)
    {
        var profiles = RankerProfile.Of([pool]);
        return HedgeLearner.ModelOf([.. profiles.Keys], [.. profiles.Keys.Select(_priors.Of)], profiles, options, bound: null);
    }

    protected override void Grow(bool isFirst)
    {
        foreach (HedgeWeights hedge in contexts.Values.Append(shared))
        {
            hedge.Admit(Priors);
        }
    }

    protected override void RemoveRanker(int number)
    {
        foreach (HedgeWeights hedge in contexts.Values.Append(shared))
        {
            hedge.Remove(number);
        }
    }

    protected override void RemoveLabel(string label) => contexts.Remove(label);

    protected override void LearnValues(Impression impression, Reaction reaction)
    {
        // A round's loss is a share of its pairs' weight, so only the ratios of one page's values matter.
        double[] values = reaction.Values;
        List<Pair> pairs = [];
        for (int place = 0; place < values.Length; place++)
        {
            for (int above = 0; values[place] > 0 && above < place; above++)
            {
                pairs.Add(new(place, above, values[place]));
            }
        }

        LearnPairs(impression, [.. pairs]);
    }

    protected override void LearnPairs(Impression impression, Pair[] pairs)
    {
        var feedback = new PairFeedback(impression.WithoutStandIns(pairs), impression.Ids.Count);
        if (feedback.Weight == 0 || Roster.Count == 0)
        {
            return;
        }

        double[] losses = [.. Enumerable.Repeat(HedgeWeights.Absent, Roster.Count)];
        foreach (ShownColumn column in impression.Columns)
        {
            losses[Roster.NumberOf(column.Ranker)] = feedback.Loss(column.Ranks, options.Unlisted);
        }

        Play(shared);
        if (impression.Context is { } label)
        {
            Play(contexts.GetValueOrDefault(label) ?? (contexts[label] = new(options.Beta, Priors)));
        }

        void Play(HedgeWeights hedge)
        {
            hedge.Update(losses);
            hedge.Share(options.FixedShare);
        }
    }
}
