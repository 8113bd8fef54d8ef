using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Preferences;

/// <summary>Tallies ballots in a table of all pairs. A ballot costs only the pairs that it lists.</summary>
internal sealed class BallotCounter(int count)
{
    private readonly long[] _above = new long[count * count];
    private readonly long[] _tied = new long[count * count];
    private readonly long[] _listed = new long[count];

    public static (ReadOnlyMemory<PairTally>, WeightUnits) Of(
        IReadOnlyList<Ballot> ballots,
        IReadOnlyList<double>? weights,
        int[] byName,
        Unlisted unlisted,
        CancellationToken cancellation)
    {
        int count = byName.Length;
        var units = WeightUnits.Fit(ballots.Count, WeightOf, uses: Math.Max(1, count * (count - 1) / 2));
        var table = new BallotCounter(count);
        for (int i = 0; i < ballots.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (units.ToWhole(WeightOf(i)) is > 0 and long weight)
            {
                table.Add(ballots[i], weight);
            }
        }

        return (Tally.AmongAllPairs(count, TallyOf), units);

        double WeightOf(int ballot) => weights?[ballot] ?? ballots[ballot].Voters;

        PairTally TallyOf(int first, int second) =>
            table.Read(byName[first], byName[second], unlisted) with { First = first, Second = second };
    }

    private void Add(Ballot ballot, long weight)
    {
        (int[] items, int[] ranks, _) = ballot;
        for (int place = 0; place < items.Length; place++)
        {
            int row = items[place] * count, next = place + 1;
            _listed[items[place]] += weight;
            for (; next < items.Length && ranks[next] == ranks[place]; next++)
            {
                _tied[row + items[next]] += weight;
            }

            Span<long> above = _above.AsSpan(row, count);
            foreach (int below in items.AsSpan(next))
            {
                above[below] += weight;
            }
        }
    }

    private PairTally Read(int u, int v, Unlisted unlisted)
    {
        long wins = _above[u * count + v], losses = _above[v * count + u], ties = _tied[u * count + v] + _tied[v * count + u];
        long both = wins + losses + ties;

        // With unlisted items last, u also beats v on each ballot that lists u and not both.
        return unlisted == Unlisted.Last
            ? new(u, v, wins + _listed[u] - both, losses + _listed[v] - both, ties)
            : new(u, v, wins, losses, ties);
    }
}
