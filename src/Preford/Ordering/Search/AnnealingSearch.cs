using System.Numerics.Tensors;
using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>Insertion search under simulated annealing, for graphs too large or too sparse for a table.</summary>
/// <remarks>
/// Each item has a key in [0, 1], and the order is by key. Only the keys of its neighbours matter to an item, so moving it costs
/// no more than its edges, however far it goes.
/// </remarks>
internal sealed class AnnealingSearch(ReducedGraph graph)
{
    private const int ItemsInTask = 512;

    // The first and the last temperature, as shares of the margins' mean and of their geometric mean.
    private const double Hot = 0.3;
    private const double Cold = 0.1;

    // A gap that is worse than the best by this many times the temperature is never drawn.
    private const double Negligible = 12;

    private readonly int[][] _sets = IndependentSets.Of(graph);

    /// <summary>Whether a sweep has work enough to share among the cores.</summary>
    public bool UsesAllCores => _sets[0].Length >= 2 * Environment.ProcessorCount * ItemsInTask;

    /// <summary>The best order found, which is no worse than <paramref name="start"/>.</summary>
    public int[] Improve(int[] start, SearchBudget budget)
    {
        double[] keys = KeysOf(start), bestKeys = [.. keys];
        long agreement = graph.NetAgreement(start), best = agreement;
        double hot = Hot * graph.TotalWeight / graph.EdgeCount, cold = Cold * GeometricMeanMargin();
        for (int sweep = 0; budget.Progress(sweep) < 1 && best < budget.Target; sweep++)
        {
            // The first sweep and the last tenth only go uphill, so that even a short search gains.
            double progress = budget.Progress(sweep + 1) / 0.9;
            double temperature = sweep == 0 || progress >= 1 ? 0 : hot * Math.Pow(cold / hot, progress);
            agreement += Sweep(keys, temperature, budget, sweep);
            if (agreement > best)
            {
                best = agreement;
                keys.CopyTo(bestKeys, 0);
            }
        }

        return OrderOf(bestKeys);
    }

    /// <summary>Moves items uphill until no move gains anything, or the deadline passes.</summary>
    public int[] Polish(int[] start, SearchBudget budget)
    {
        double[] keys = KeysOf(start);
        int sweep = 0;
        while (Sweep(keys, temperature: 0, budget, sweep) > 0)
        {
            sweep++;
        }

        return OrderOf(keys);
    }

    // Estimated from each item's first edge.
    private double GeometricMeanMargin() => Math.Exp(
        Enumerable.Range(0, graph.Count).Average(
            item => graph.Margins(item) is [long first, ..] ? Math.Log(Math.Abs(first)) : 0));

    private static double[] KeysOf(int[] order) =>
        Array.ConvertAll(Sequences.Inverse(order), place => (place + 0.5) / order.Length);

    private static int[] OrderOf(double[] keys)
    {
        int[] order = Sequences.UpTo(keys.Length);
        Array.Sort(keys, order);
        return order;
    }

    /// <summary>Gives every item a new key, and returns the gain in agreement.</summary>
    private long Sweep(double[] keys, double temperature, SearchBudget budget, int sweep)
    {
        long gain = 0;
        foreach (int[] set in _sets)
        {
            int tasks = (set.Length + ItemsInTask - 1) / ItemsInTask;
            if (tasks == 1)
            {
                MoveSome(0);
            }
            else
            {
                Cores.For(tasks, MoveSome, CancellationToken.None);
            }

            void MoveSome(int task)
            {
                ReadOnlySpan<int> items = set.AsSpan(task * ItemsInTask, Math.Min(ItemsInTask, set.Length - task * ItemsInTask));
                if (!budget.Deadline.HasPassed)
                {
                    Interlocked.Add(ref gain, Move(items, keys, temperature, new(budget.Seed, sweep, items[0])));
                }
            }
        }

        return gain;
    }

    private long Move(ReadOnlySpan<int> items, double[] keys, double temperature, SplitMix random)
    {
        int mostEdges = 0;
        foreach (int item in items)
        {
            mostEdges = Math.Max(mostEdges, graph.Neighbours(item).Length);
        }

        using var bounds = new Scratch<double>(mostEdges + 2);
        using var worths = new Scratch<long>(mostEdges + 1);
        using var odds = new Scratch<double>(mostEdges + 1);
        long gain = 0;
        foreach (int item in items)
        {
            int gaps = graph.Neighbours(item).Length + 1;
            long current = WriteGaps(item, keys, bounds.Span[..(gaps + 1)], worths.Span[..gaps]);
            int gap = Draw(bounds.Span, worths.Span[..gaps], odds.Span, temperature, random.NextDouble());
            double low = bounds.Span[gap], high = bounds.Span[gap + 1], key = low + (high - low) * random.NextDouble();

            // Two neighbours never share a key, even when a gap has become too narrow to split.
            if (low < key && key < high)
            {
                keys[item] = key;
                gain += worths.Span[gap] - current;
            }
        }

        return gain;
    }

    /// <summary>Writes the gaps between an item's neighbours, and its worth in each. Returns its worth where it is.</summary>
    private long WriteGaps(int item, double[] keys, Span<double> bounds, Span<long> worths)
    {
        ReadOnlySpan<int> neighbours = graph.Neighbours(item);
        ReadOnlySpan<long> margins = graph.Margins(item);
        long current = 0;
        for (int i = 0; i < neighbours.Length; i++)
        {
            bounds[i + 1] = keys[neighbours[i]];
            worths[i + 1] = -margins[i];
            current -= margins[i] * (bounds[i + 1] < keys[item] ? 1 : 0);
        }

        bounds[1..^1].Sort(worths[1..]);
        (bounds[0], bounds[^1], worths[0]) = (0, 1, 0);
        for (int gap = 1; gap < worths.Length; gap++)
        {
            worths[gap] += worths[gap - 1];
        }

        return current;
    }

    /// <summary>Draws a gap with odds of its width × exp(worth ÷ temperature).</summary>
    private static int Draw(
        ReadOnlySpan<double> bounds, ReadOnlySpan<long> worths, Span<double> odds, double temperature, double chance)
    {
        long best = TensorPrimitives.Max(worths);
        double sum = 0;
        for (int gap = 0; gap < worths.Length; gap++)
        {
            double shortfall = best - worths[gap];
            if (shortfall <= Negligible * temperature)
            {
                sum += (bounds[gap + 1] - bounds[gap]) * (shortfall == 0 ? 1 : Math.Exp(-shortfall / temperature));
            }

            odds[gap] = sum;
        }

        int drawn = 0;
        while (odds[drawn] < chance * sum)
        {
            drawn++;
        }

        return sum > 0 ? drawn : worths.IndexOf(best);
    }
}

/// <summary>Splits a graph's items into sets without an edge inside, whose members can therefore move at the same time.</summary>
internal static class IndependentSets
{
    /// <summary>Greedy colouring: each item joins the first set that holds none of its neighbours.</summary>
    public static int[][] Of(ReducedGraph graph)
    {
        // Sets are numbered from 1, so that the neighbours which have none yet all block set 0.
        int[] setOf = new int[graph.Count], blockedFor = new int[graph.Count + 2];
        for (int item = 0; item < graph.Count; item++)
        {
            foreach (int neighbour in graph.Neighbours(item))
            {
                blockedFor[setOf[neighbour]] = item + 1;
            }

            setOf[item] = 1 + blockedFor.AsSpan(1).IndexOfAnyExcept(item + 1);
        }

        return [.. Enumerable.Range(0, graph.Count).GroupBy(item => setOf[item], (_, items) => items.ToArray())];
    }
}
