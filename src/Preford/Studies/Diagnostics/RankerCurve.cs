using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>What a ranker adds to the score of its own item at each rank.</summary>
/// <param name="Ranker">Its name.</param>
/// <param name="Points">The mean over its rankings that are that long. The highest of all the rankers' points is 1.</param>
internal sealed record RankerCurve(string Ranker, IReadOnlyList<(int Rank, double Contribution)> Points)
{
    /// <summary>The curve of each ranker that listed something, the highest at rank 1 first.</summary>
    public static RankerCurve[] Of(Model model, IReadOnlyList<Example> examples, CancellationToken cancellation)
    {
        var means = Cores.Map(examples, example => Contributions(model.For(example.Context), example.Pool), cancellation)
            .SelectMany(ofQuery => ofQuery)
            .GroupBy(at => (at.Ranker, at.Rank), (at, values) => (at.Ranker, at.Rank, Mean: values.Average(one => one.Value)))
            .ToArray();
        double highest = means.Select(at => at.Mean).DefaultIfEmpty().Max();
        return
        [
            .. means.GroupBy(at => at.Ranker, at => (at.Rank, highest > 0 ? at.Mean / highest : 0))
                .Select(points => new RankerCurve(points.Key, [.. points.Order()]))
                .OrderByDescending(curve => curve.Points[0].Contribution),
        ];
    }

    private static List<(string Ranker, int Rank, double Value)> Contributions(Model model, Pool pool)
    {
        double[][] byColumn = model.Scorer.Parts(model.Derived.AddTo(pool), Sequences.UpTo(pool.Count));
        List<(string, int, double)> sampled = [];
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            Column column = pool.ColumnAt(index);

            // Every rank up to 10, and then steps of about a fifth.
            for (int rank = 1; rank <= column.Count; rank += Math.Max(1, rank / 5))
            {
                sampled.Add((column.Ranker, rank, byColumn[index][column.Items[rank - 1]]));
            }
        }

        return sampled;
    }
}
