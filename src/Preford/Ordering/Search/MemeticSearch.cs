using System.Numerics;
using System.Runtime.InteropServices;
using Preford.Preferences;

namespace Preford.Ordering.Search;

/// <summary>Evolves a population of locally optimal orders, with a minimum distance that shrinks over the search.</summary>
/// <remarks>Diversity is controlled as in MA-EDM (Lugo, Segura and Miranda, 2022). It needs a dense margin table.</remarks>
internal sealed class MemeticSearch(ReducedGraph graph)
{
    private const int SmallestPopulation = 8;
    private const int LargestPopulation = 200;
    private const double GenerationsForMember = 16;

    // Mixing two crossovers does a little better than either.
    private const double OrderBasedShare = 0.3;

    // The distance that is kept at first, as a share of that between two unrelated local optima.
    private const double FirstDistance = 0.5;

    // A rough cost of one local search, by which the population is sized to the time.
    private const double SecondsForCell = 1e-9;

    // Below this size, running a generation in parallel costs more than it saves.
    private const int LeastCellsForCores = 200_000;

    private readonly MarginTable _table = new(graph);

    /// <summary>Whether it sees the graph's own margins, and not scaled ones.</summary>
    public bool IsExact => _table.IsExact;

    /// <summary>The best order found, which on the table's margins is no worse than <paramref name="start"/>.</summary>
    public int[] Improve(int[] start, SearchBudget budget)
    {
        Candidate[] parents = FirstPopulation(start, budget);
        Candidate[] children = Array.ConvertAll(parents, _ => new Candidate(graph.Count));
        double spread = FirstDistance * parents.Zip(parents.Skip(1), (a, b) => a.DistanceTo(b)).DefaultIfEmpty().Average();
        for (int generation = 0; budget.Progress(generation) < 1 && !Reaches(parents[0], budget.Target); generation++)
        {
            int round = generation + 1;
            ForEach(children.Length, child => Breed(parents, children[child], new(budget.Seed, round, child), budget.Deadline));
            SurvivorSelection.Select(parents, children, leastDistance: spread * (1 - budget.Progress(round)));
        }

        return parents[0].Order;
    }

    /// <summary>The first population, best first: the given order and random ones, each improved.</summary>
    private Candidate[] FirstPopulation(int[] start, SearchBudget budget)
    {
        double searches = budget.Deadline.SecondsLeft * Environment.ProcessorCount / (SecondsForCell * graph.Count * graph.Count);
        double size = budget.Iterations / GenerationsForMember ?? Math.Sqrt(searches / GenerationsForMember);
        var members = new Candidate?[(int)Math.Clamp(size, SmallestPopulation, LargestPopulation)];
        ForEach(members.Length, i =>
            members[i] = i == 0 || !budget.Deadline.HasPassed ? FirstMember(start, i, budget.Seed) : null);
        return [.. members.OfType<Candidate>().OrderByDescending(candidate => candidate.Balance)];
    }

    private Candidate FirstMember(int[] start, int number, long seed)
    {
        var random = new SplitMix(seed, round: 0, number);
        var candidate = new Candidate(graph.Count);
        start.CopyTo(candidate.Order, 0);
        if (number > 0)
        {
            random.Shuffle<int>(candidate.Order);
        }

        InsertionSearch.Improve(_table, candidate, ref random);
        return candidate;
    }

    private void Breed(Candidate[] parents, Candidate child, SplitMix random, Deadline deadline)
    {
        if (deadline.HasPassed)
        {
            child.Balance = long.MinValue;
            return;
        }

        // The parents are sorted, so the lower of two numbers wins a tournament.
        Candidate mother = parents[Math.Min(random.Next(parents.Length), random.Next(parents.Length))];
        Candidate father = parents[Math.Min(random.Next(parents.Length), random.Next(parents.Length))];
        if (random.NextDouble() < OrderBasedShare)
        {
            Crossover.OrderBased(mother, father, child.Order, ref random);
        }
        else
        {
            Crossover.Cycle(mother, father, child.Order, ref random);
        }

        InsertionSearch.Improve(_table, child, ref random);
    }

    private bool Reaches(Candidate candidate, long target) =>
        _table.IsExact && candidate.Balance + graph.TotalWeight >= 2 * target;

    private void ForEach(int count, Action<int> work)
    {
        if ((long)count * graph.Count * graph.Count >= LeastCellsForCores)
        {
            Cores.For(count, work, CancellationToken.None);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            work(i);
        }
    }
}

/// <summary>An order in a population. Its arrays are reused from one generation to the next.</summary>
internal sealed class Candidate(int count)
{
    public int[] Order { get; } = new int[count];

    /// <summary>Each item's place, padded with 0 to whole blocks.</summary>
    public int[] Places { get; } = new int[(count + MarginTable.Lanes - 1) / MarginTable.Lanes * MarginTable.Lanes];

    /// <summary>Σ Margin(u, v) over the pairs with u above v: twice the net agreement, less the total weight.</summary>
    public long Balance { get; set; }

    /// <summary>Spearman's footrule: how far the items' places differ, in all.</summary>
    public int DistanceTo(Candidate other)
    {
        ReadOnlySpan<Vector<int>> own = MemoryMarshal.Cast<int, Vector<int>>(Places);
        ReadOnlySpan<Vector<int>> others = MemoryMarshal.Cast<int, Vector<int>>(other.Places);
        Vector<int> sum = default;
        for (int i = 0; i < own.Length; i++)
        {
            sum += Vector.Abs(own[i] - others[i]);
        }

        return Vector.Sum(sum);
    }
}
