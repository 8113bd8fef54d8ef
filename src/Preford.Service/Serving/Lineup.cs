using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>Makes the pages of one query, by the learner, by the incumbent, or by both.</summary>
internal readonly struct Lineup(ServedModel served, Pool pool, string? context)
{
    private static readonly Model Untrained = Model.Blend();

    /// <summary>Who has the traffic that is not interleaved.</summary>
    public Model InCharge => Able(served.IsTakenOver ? served.Incumbent! : served.Model);

    private Source SourceInCharge => served.IsTakenOver ? Source.Incumbent : Source.Learner;

    public ShownPage FirstPage(int top, bool explore, SplitMix random)
    {
        int count = Math.Min(top, pool.Count);
        bool mayVary = explore && !served.IsTakenOver;
        if (mayVary && served.Head.Interleaving is { } interleaving && random.NextDouble() < interleaving.Share)
        {
            return Interleaved(count, random);
        }

        (Model model, int[] items, double[] scores) = (InCharge, new int[count], new double[count]);
        if (mayVary && served.Exploration > 0)
        {
            Exploration.Write(model, pool, served.Exploration, random, items, scores);
        }
        else
        {
            model.Order(pool, items, scores);
        }

        return Page(items, scores);
    }

    /// <summary>A page of given items.</summary>
    public ShownPage Page(int[] items, double[] scores) =>
        Page(items, scores, Explanation.Parts(InCharge, pool, items, scores), SourceInCharge);

    private Model Able(Model model) => model.For(context) is var labelled && labelled.CanOrder(pool) ? labelled : Untrained;

    private ShownPage Interleaved(int count, SplitMix coins)
    {
        Model learner = Able(served.Model), incumbent = Able(served.Incumbent!);
        (int[] items, Team[] teams) = TeamDraft.Of(learner.Top(pool, count), incumbent.Top(pool, count), coins);
        double[] scores = TeamDraft.Scores(items.Length);
        double[][] parts = Explanation.Parts(learner, pool, items, scores);
        double[][] theirs = Explanation.Parts(incumbent, pool, items, scores);
        for (int place = 0; place < items.Length; place++)
        {
            for (int column = 0; teams[place] == Team.Incumbent && column < parts.Length; column++)
            {
                parts[column][place] = theirs[column][place];
            }
        }

        return Page(items, scores, parts, Source.Interleaving) with { Teams = teams };
    }

    private ShownPage Page(int[] items, double[] scores, double[][] partsOfPool, Source source)
    {
        var impression = new Impression(pool, items, context);
        double[][] parts = new double[impression.Columns.Length][];
        for (int column = 0; column < parts.Length; column++)
        {
            parts[column] = partsOfPool[pool.FindColumn(impression.Columns[column].Ranker)];
        }

        return new(impression, scores, parts, served.Row.Version, source);
    }
}
