using Preford.Features;
using Preford.Models;

namespace Preford.Learning;

/// <summary>One example through the rounds of a fit. It keeps the features that the next round can use again.</summary>
/// <param name="example">The example.</param>
/// <param name="schema">The features.</param>
/// <param name="mostTailRows">As <see cref="PairGrid"/> takes it.</param>
internal sealed class TrainingQuery(Example example, FeatureSchema schema, int mostTailRows)
{
    // The error of thinning falls with the rows of all queries together, so it is they that are limited.
    private const int TailRowsOfFit = 1 << 19, FewestTailRows = 32;

    private FeatureTable WholePool => field ??= new(schema, new PoolItems(example.Pool));

    /// <summary>How many rows the tail of each query may have, in a fit of so many.</summary>
    public static int TailRowsFor(int queries) => Math.Max(FewestTailRows, TailRowsOfFit / Math.Max(1, queries));

    /// <summary>The loss, with the pairs of judgments weighted by the order that a model gives.</summary>
    public IQueryLoss LossUnder(Model current)
    {
        if (example.Feedback.Grades is not { } grades)
        {
            return new PairLoss(WholePool, TrainingPairs.Of(example.Feedback));
        }

        var grid = new PairGrid(grades, current.Top(example.Pool, int.MaxValue), mostTailRows);
        return grid.IsThinned || grades.SkipsUnjudged
            ? new GridLoss(new(schema, new ChosenItems(example.Pool, grid.Items)), grid, Sequences.UpTo(grid.Items.Length))
            : new GridLoss(WholePool, grid, grid.Items);
    }
}
