using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Tests.Judges.Harness;

/// <summary>Measures by people's judgments what is learned from other grades. Those come from the training folds alone.</summary>
internal sealed class JudgeTrial
{
    private readonly RunSet _runs;
    private readonly CrossValidation _validation;
    private readonly double _rrf;

    public JudgeTrial(RunSet runs, Judgments people)
    {
        _runs = runs;
        Example[] examples = new JudgedQueries(runs, people, skipUnjudged: false).Examples(_ => { }, default);
        _validation = new(examples, FoldSplit.DefaultCount, new JudgedMetric(Metric.Default), default);
        _rrf = _validation.Values(Model.Rrf()).Average();
    }

    /// <summary>The held-out gain over RRF from all of people's grades.</summary>
    public double FromPeople() => _validation.HeldOut(set => new AdditiveLearner().Learn(set, default)).Average() - _rrf;

    public double FromJudge(IJudge judge, int perQuery) => Gain(
        runs => runs.JudgeAsync(judge, new() { PerQuery = perQuery }).GetAwaiter().GetResult().Judgments, skipUnjudged: true);

    /// <summary>The gain from the grades of each query's best items by any ranker's rank.</summary>
    public double FromFixedPool(Judgments grades, int perQuery, bool skipUnjudged) => Gain(
        runs => Judgments.From(runs.Queries.ToDictionary(query => query, query =>
        {
            Pool pool = runs.PoolOf(query);
            return Grading.ByBestRank(pool, int.MaxValue).Take(perQuery).Select(pool.IdOf)
                .ToDictionary(item => item, item => SimulatedJudge.GradeOf(grades, query, item));
        })),
        skipUnjudged);

    private double Gain(Func<RunSet, Judgments> judge, bool skipUnjudged) => _validation.HeldOut(set =>
    {
        HashSet<string> training = [.. set.Examples.Select(example => example.Pool.Asker.Text!)];
        var runs = new RunSet(
            _runs.Runs.Select(run => new Run(run.Header, run.Rankings.Where(one => training.Contains(one.Key)).ToDictionary())));
        Example[] examples = new JudgedQueries(runs, judge(runs), skipUnjudged).Examples(_ => { }, default);
        return new AdditiveLearner().Learn(new(examples), default);
    }).Average() - _rrf;
}
