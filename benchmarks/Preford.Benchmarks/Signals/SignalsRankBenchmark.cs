using BenchmarkDotNet.Attributes;
using Preford.Benchmarks.Harness;
using Preford.Learning;
using Preford.Models;
using Preford.Tests.Service.Harness;

namespace Preford.Benchmarks.Signals;

/// <summary>Ranks 2 × 100 hits and takes the top 10: plainly, with ten signals and a full memory, and with trees.</summary>
public class SignalsRankBenchmark
{
    private const int Top = 10;

    private static readonly Lazy<Model> Remembering = new(FullMemory.Learn);

    private readonly (FullMemory.Product[][] Lists, string Text, string User)[] _queries;
    private readonly Model _plain, _boosted, _withSignals, _remembering = Remembering.Value;
    private int _next;

    public SignalsRankBenchmark()
    {
        var random = new Random(1);
        RandomRequest.Rich[] requests = [.. Enumerable.Range(0, 300).Select(_ => FullMemory.Request(random, model: ""))];
        _queries = Array.ConvertAll(requests, request => (FullMemory.ListsOf(request), request.Query, request.User));
        var grades =
            Array.ConvertAll(requests, request => request.Signals.Keys.ToDictionary(id => id, _ => random.Next(5) / 4 * 1.0));
        Example[] examples = [.. _queries.Zip(grades, (query, own) => Example.Judged(FullMemory.QueryOf(query.Lists), own))];
        _plain = Learner.Additive(examples);
        _boosted = Boosting.AddTrees(_plain, new(examples), CancellationToken.None);
        _withSignals = Learner.Additive(_queries.Zip(
            grades, (query, own) => Example.Judged(FullMemory.QueryOf(query.Lists) with { Signals = FullMemory.Signals }, own)));
    }

    public static void Run() => MicroBenchmark.Run<SignalsRankBenchmark>();

    [Benchmark(Baseline = true, Description = "Rankers alone")]
    public int Plain() => _plain.Rank(FullMemory.QueryOf(Next().Lists), Top).Length;

    [Benchmark(Description = "With 150 trees")]
    public int Trees() => _boosted.Rank(FullMemory.QueryOf(Next().Lists), Top).Length;

    [Benchmark(Description = "With ten signals")]
    public int Signals() => _withSignals.Rank(FullMemory.QueryOf(Next().Lists) with { Signals = FullMemory.Signals }, Top).Length;

    [Benchmark(Description = "With ten signals and a million keys of memory")]
    public int Memory()
    {
        (FullMemory.Product[][] lists, string text, string user) = Next();
        return _remembering.Rank(FullMemory.QueryOf(lists) with { Signals = FullMemory.Signals, Text = text, User = user }, Top)
            .Length;
    }

    private (FullMemory.Product[][] Lists, string Text, string User) Next() => _queries[_next = (_next + 1) % _queries.Length];
}
