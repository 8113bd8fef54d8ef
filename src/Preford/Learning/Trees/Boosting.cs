using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>Adds gradient-boosted trees to an additive model.</summary>
internal static class Boosting
{
    private const int Rounds = 150, ValuesOfCategory = 20;

    // Queries beyond these would cost time and memory, and add little to such small trees.
    private const int MostQueries = 5_000, MostCells = 1 << 26;

    /// <summary>The model with trees, or the same model if they find nothing to split.</summary>
    /// <param name="additive">A model that was fitted to the set.</param>
    /// <param name="set">Examples with judgments or pairs.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Model AddTrees(Model additive, TrainingSet set, CancellationToken cancellation)
    {
        var basis = (AdditiveScorer)additive.Scorer;
        TreeInput[] inputs = InputsOf(set);
        Example[] examples = set.WithFeedback;
        int count = Math.Min(examples.Length, Math.Min(MostQueries, MostCells / BoostedTrees.Depth / inputs.Length));
        Top[] tops = Cores.Map(
            Sequences.UpTo(count), index => Top.Of(basis, examples[(long)index * examples.Length / count]), cancellation);
        tops = Array.FindAll(tops, top => !top.Loss.IsEmpty);
        if (tops.Length == 0 || Grow(inputs, tops, cancellation) is not [_, ..] grown)
        {
            return additive;
        }

        int[] used = [.. grown.SelectMany(tree => tree.Splits).Select(split => split.Input).Distinct().Order()];
        var trees = new BoostedTrees(
            basis,
            Array.ConvertAll(used, input => inputs[input]),
            [.. grown.Select(tree => new Tree([.. tree.Splits.Select(one => one with { Input = used.IndexOf(one.Input) })]))]);
        double highest = Cores.Map(tops, top => trees.Corrections(top.Pool).Max(), cancellation).Max();
        if (highest == 0)
        {
            return additive;
        }

        var contexts = additive.Contexts.ToDictionary(label => label.Key, label => new Model(Corrected(label.Value)));
        return new Model(Corrected(additive), contexts).With(new DerivedSignals(Trees: trees));

        // A straight curve of slope 1, with room for larger corrections than training met.
        AdditiveScorer Corrected(Model model) => ((AdditiveScorer)model.Scorer).With(
            new CurveBlock(SignalColumns.OfTrees, SignalKind.Number, [0, 1.25 * highest]), [1.25 * highest, 0]);
    }

    private static TreeInput[] InputsOf(TrainingSet set)
    {
        TreeInputKind[] kinds = Enum.GetValues<TreeInputKind>();
        var signals = set.Examples.SelectMany(example => example.Pool.Signals).GroupBy(signal => signal.Name);
        return
        [
            .. kinds.Where(kind => kind < TreeInputKind.Listings || (kind == TreeInputKind.Listings && set.Rankers.Count > 1))
                .Select(kind => new TreeInput(kind)),
            .. from ranker in set.Rankers
               from kind in kinds
               where kind == TreeInputKind.MinusRank
                   || (kind is > TreeInputKind.MinusRank and < TreeInputKind.Number
                       && set.Profiles[ranker].Kind != ScoreKind.None)
               select new TreeInput(kind, ranker),
            .. signals.OrderBy(signal => signal.Key, ByteOrder.Instance).SelectMany(signal => signal.First().Kind switch
            {
                SignalKind.Number => [new TreeInput(TreeInputKind.Number, signal.Key)],
                SignalKind.Date => [new TreeInput(TreeInputKind.Date, signal.Key)],
                _ => CategoryBlock.Commonest(signal.Cast<CategoryColumn>(), ValuesOfCategory)
                    .Select(value => new TreeInput(TreeInputKind.Category, signal.Key, value)),
            }),
        ];
    }

    private static List<Tree> Grow(TreeInput[] inputs, Top[] tops, CancellationToken cancellation)
    {
        var ranges = new Range[tops.Length];
        int rows = 0;
        for (int query = 0; query < tops.Length; query++)
        {
            ranges[query] = rows..(rows += tops[query].Items.Length);
        }

        rows = (rows + Tree.Lanes - 1) / Tree.Lanes * Tree.Lanes;
        float[] columns = new float[inputs.Length * rows], scores = new float[rows];
        foreach (((Pool pool, int[] items, double[] start, _), Range range) in tops.Zip(ranges))
        {
            TreeInput.WriteAll(inputs, pool, items, start, columns.AsSpan(range.Start), rows);
            Array.ConvertAll(start, score => (float)score).CopyTo(scores.AsSpan(range));
        }

        var grower = new TreeGrower(columns, rows);
        List<Tree> trees = [];
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((Top top, Range range) in tops.Zip(ranges))
            {
                top.Loss.Write(scores.AsSpan(range), grower.Slopes.AsSpan(range), grower.Curvatures.AsSpan(range));
            }

            if (grower.Grow() is { Splits.Count: > 0 } tree)
            {
                tree.AddTo(columns, scores);
                trees.Add(tree);
            }
        }

        return trees;
    }

    /// <summary>One query's best items under the additive model, their scores, and their loss.</summary>
    private sealed record Top(Pool Pool, int[] Items, double[] Scores, LambdaRank Loss)
    {
        public static Top Of(AdditiveScorer basis, Example example)
        {
            int[] items = new int[Math.Min(BoostedTrees.Depth, example.Pool.Count)];
            double[] scores = new double[items.Length];
            BoostedTrees.WriteTop(basis, example.Pool, items, scores);
            return new(example.Pool, items, scores, new(example.Feedback, items));
        }
    }
}
