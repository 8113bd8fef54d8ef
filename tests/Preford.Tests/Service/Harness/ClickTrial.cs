using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Tests.Service.Harness;

/// <summary>
/// A simulated user clicks through HTTP. Each of five folds has a model of its own, which is shown the other folds' queries, and
/// is then downloaded and scored on its own.
/// </summary>
/// <param name="examples">Judged queries, sorted by id.</param>
internal sealed class ClickTrial(Example[] examples)
{
    private static readonly JudgedMetric Ndcg = new(Metric.Default);

    private readonly FoldSplit _folds = new(FoldSplit.DefaultCount, examples.Length);

    public double[] Rrf() => Validation().Values(Model.Rrf());

    public double[] Untrained() => Validation().HeldOut(set => AdditiveLearner.Untrained(set));

    /// <summary>Each query's held-out nDCG@10, after so many impressions for each fold.</summary>
    public async Task<double[]> LearnedAsync(Replica replica, UserKind kind, int impressions, int seed)
    {
        var user = SimulatedUser.Of(kind, examples);
        Model[] models = await Task.WhenAll(Enumerable.Range(0, _folds.Count).Select(TrainAsync));
        return [.. examples.Select((example, query) => Ndcg.Of(models[query % _folds.Count], example, default))];

        async Task<Model> TrainAsync(int fold)
        {
            (string model, int[] queries, int clickedPages) = ($"{kind}-{seed}-fold{fold}", _folds.Training(fold), 0);
            for (int impression = 0; impression < impressions; impression++)
            {
                var random = new SplitMix(seed, fold, impression);
                Example example = examples[queries[random.Next(queries.Length)]];
                Page page = await replica.RankAsync(new { model, top = SimulatedUser.Page, rankings = RankingsOf(example.Pool) });
                int[] shown = Array.ConvertAll(page.Ids, example.Pool.Find);
                bool[] isClicked = new bool[shown.Length];
                user.Click(shown, JudgedMetric.GradesOf(example), ref random, isClicked);
                string[] clicked = [.. page.Ids.Where((_, place) => isClicked[place])];
                await replica.TellAsync(new { page.Impression, clicked, done = true });
                clickedPages += Math.Sign(clicked.Length);
            }

            await Eventually.HoldsAsync(
                "every click is learned", async () => await replica.ImpressionsLearnedAsync(model) == clickedPages);
            return Model.FromJson(await replica.DownloadAsync(model));
        }
    }

    private static Dictionary<string, object[]> RankingsOf(Pool pool) =>
        Enumerable.Range(0, pool.ColumnCount).ToDictionary(pool.RankerAt, index =>
        {
            Column column = pool.ColumnAt(index);
            return column.Items.ToArray()
                .Zip(column.Scores.ToArray(), object (item, score) => new { id = pool.IdOf(item), score })
                .ToArray();
        });

    private CrossValidation Validation() => new(examples, _folds.Count, Ndcg, default);
}
