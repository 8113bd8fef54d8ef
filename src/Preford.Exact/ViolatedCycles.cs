using Preford.Ordering;
using Preford.Preferences;

namespace Preford.Exact;

/// <summary>Finds cycles around which the edges' lengths sum to less than 1, spread over the graph.</summary>
/// <remarks>Each cycle is looked for only from its lowest item, so none is found twice.</remarks>
internal sealed class ViolatedCycles(Digraph graph, double[] lengths)
{
    /// <summary>Well above the LP solver's tolerance, so that no cycle of the LP is found again.</summary>
    private const double Threshold = 1 - 1e-5;

    /// <summary>Added to each edge's length, so that of equally long paths the one with the fewest edges wins.</summary>
    private const double TieBreakLength = 1e-8;

    /// <summary>An edge takes new cycles until their lightest margins sum to this many times its own.</summary>
    private const int Overload = 2;

    /// <summary>The edges in one round's cycles, beyond which no further item is searched.</summary>
    private const int MostEdges = 100_000;

    private readonly Digraph _graph = graph;
    private readonly long[] _room = Array.ConvertAll(graph.Edges, edge => Overload * edge.Margin);
    private readonly List<int[]> _found = [];
    private readonly double[] _distances = new double[graph.Count];
    private readonly int[] _lastEdges = new int[graph.Count];
    private int _size;

    /// <summary>Cycles as numbers of edges. There are none only if no cycle is violated, or if the deadline has passed.</summary>
    public static List<int[]> Find(Digraph graph, double[] lengths, Deadline deadline)
    {
        ViolatedCycles cycles = new(graph, lengths);
        cycles.FromEachItem(cycles.AddTriangles, deadline);
        if (cycles._found.Count < graph.Count)
        {
            cycles.FromEachItem(cycles.AddLongerCycles, deadline);
        }

        return cycles._found;
    }

    private void FromEachItem(Action<int> search, Deadline deadline)
    {
        for (int item = 0; item < _graph.Count && _size < MostEdges && !deadline.HasPassed; item++)
        {
            Array.Fill(_distances, 1);
            search(item);
        }
    }

    private void AddTriangles(int item)
    {
        Edge[] edges = _graph.Edges;
        foreach (int first in _graph.Leaving[item])
        {
            (_distances[edges[first].To], _lastEdges[edges[first].To]) = (lengths[first], first);
        }

        foreach (int closing in _graph.Entering[item])
        {
            foreach (int middle in edges[closing].From > item ? _graph.Entering[edges[closing].From] : [])
            {
                int second = edges[middle].From;
                if (second > item && _distances[second] + lengths[middle] + lengths[closing] < Threshold)
                {
                    AddIfRoom([_lastEdges[second], middle, closing]);
                }
            }
        }
    }

    /// <summary>Closes each edge into the item with the shortest path from the item.</summary>
    private void AddLongerCycles(int item)
    {
        FindShortestPaths(item);
        foreach (int closing in _graph.Entering[item])
        {
            int last = _graph.Edges[closing].From;
            if (_distances[last] + lengths[closing] < Threshold)
            {
                List<int> cycle = [closing];
                for (; last != item; last = _graph.Edges[cycle[^1]].From)
                {
                    cycle.Add(_lastEdges[last]);
                }

                if (cycle.Count > 3)
                {
                    AddIfRoom([.. cycle]);
                }
            }
        }
    }

    /// <summary>Dijkstra's algorithm, as far as length 1.</summary>
    private void FindShortestPaths(int source)
    {
        _distances[source] = 0;
        PriorityQueue<int, double> queue = new([(source, 0)]);
        while (queue.TryDequeue(out int item, out double distance))
        {
            foreach (int edge in distance == _distances[item] ? _graph.Leaving[item] : [])
            {
                (int next, double reach) = (_graph.Edges[edge].To, distance + lengths[edge] + TieBreakLength);
                if (next > source && reach < _distances[next])
                {
                    (_distances[next], _lastEdges[next]) = (reach, edge);
                    queue.Enqueue(next, reach);
                }
            }
        }
    }

    private void AddIfRoom(ReadOnlySpan<int> cycle)
    {
        long lightest = long.MaxValue;
        foreach (int edge in cycle)
        {
            if (_room[edge] <= 0)
            {
                return;
            }

            lightest = Math.Min(lightest, _graph.Edges[edge].Margin);
        }

        foreach (int edge in cycle)
        {
            _room[edge] -= lightest;
        }

        _found.Add([.. cycle]);
        _size += cycle.Length;
    }
}
