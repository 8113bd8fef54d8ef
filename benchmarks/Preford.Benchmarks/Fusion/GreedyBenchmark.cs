using BenchmarkDotNet.Attributes;
using Preford.Benchmarks.Harness;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Benchmarks.Fusion;

/// <summary>Greedy-Order on the weighted vote of robust03's 17 rankers. One operation orders one pool.</summary>
public class GreedyBenchmark
{
    private const int Pools = 100;

    private readonly Model _model;
    private readonly Pool[] _pools;

    public GreedyBenchmark()
    {
        Example[] examples = RealData.ExamplesOf("robust03");
        _model = Learner.Hedge(examples);
        _pools = [.. examples.Take(Pools).Select(example => example.Pool)];
    }

    public static void Run() => MicroBenchmark.Run<GreedyBenchmark>();

    [Benchmark(Baseline = true, Description = "Fig. 3 on a full table, top 10", OperationsPerInvoke = Pools)]
    [BenchmarkCategory("top")]
    public int TableTop() => _pools.Sum(pool => OnTable(pool, 10)[0]);

    [Benchmark(Description = "Preford, top 10", OperationsPerInvoke = Pools)]
    [BenchmarkCategory("top")]
    public int VectorTop() => _pools.Sum(pool => _model.Top(pool, 10)[0]);

    [Benchmark(Baseline = true, Description = "Fig. 3 on a full table, whole order", OperationsPerInvoke = Pools)]
    [BenchmarkCategory("whole")]
    public int TableWhole() => _pools.Sum(pool => OnTable(pool, pool.Count)[0]);

    [Benchmark(Description = "Preford, whole order", OperationsPerInvoke = Pools)]
    [BenchmarkCategory("whole")]
    public int VectorWhole() => _pools.Sum(pool => _model.Top(pool, pool.Count)[0]);

    private int[] OnTable(Pool pool, int top)
    {
        int n = pool.Count;
        double[,] pref = TableOf(pool);
        double[] potentials = new double[n];
        for (int v = 0; v < n; v++)
        {
            for (int u = 0; u < n; u++)
            {
                potentials[v] += pref[v, u] - pref[u, v];
            }
        }

        int[] order = new int[Math.Min(top, n)];
        foreach (ref int best in order.AsSpan())
        {
            for (int v = 1; v < n; v++)
            {
                best = potentials[v] > potentials[best] ? v : best;
            }

            potentials[best] = double.NegativeInfinity;
            for (int v = 0; v < n; v++)
            {
                potentials[v] += pref[best, v] - pref[v, best];
            }
        }

        return order;
    }

    private double[,] TableOf(Pool pool)
    {
        int n = pool.Count;
        double[,] pref = new double[n, n];
        int[] ranks = new int[n];
        for (int column = 0; column < pool.ColumnCount; column++)
        {
            double weight = _model.Scorer.WeightOf(pool.RankerAt(column));
            pool.ColumnAt(column).WriteRanks(ranks);
            for (int u = 0; u < n; u++)
            {
                for (int v = 0; v < n; v++)
                {
                    pref[u, v] += ranks[u] < ranks[v] ? weight : ranks[u] == ranks[v] ? weight / 2 : 0;
                }
            }
        }

        return pref;
    }
}
