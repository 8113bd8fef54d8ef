using Preford.Ordering;
using Preford.Preferences;
using Preford.Tests.Support;

namespace Preford.Tests.Ordering;

public class ComponentsTests
{
    [Fact]
    public void Components_are_the_sets_that_reach_each_other_and_no_edge_leads_back() => Seeded.Check(random =>
    {
        ReducedGraph graph = SmallGraphs.Of(random, random.Next(1, 25), random.Pick(0.1, 0.2, 0.4), 1, 3);
        HashSet<int>[] reach = Seeded.Many(graph.Count, item => Reach(graph, item));

        var components = new Components(graph);

        int[] places = Sequences.Inverse(components.Items);
        foreach ((int u, int v) in from u in places from v in places where u != v select (u, v))
        {
            bool together = components.Cyclic.Any(range => Holds(range, places[u]) && Holds(range, places[v]));
            Assert.Equal(reach[u].Contains(v) && reach[v].Contains(u), together);
            Assert.True(together || graph.Margin(u, v) <= 0 || places[u] < places[v]);
        }
    });

    [Fact]
    public void A_cycle_of_a_million_items_does_not_overflow_the_stack()
    {
        const int Count = 1_000_000;
        var graph = ReducedGraph.Of(Count, Seeded.Many(Count, item => new Edge(item, (item + 1) % Count, 1)));

        Assert.Equal(0..Count, Assert.Single(new Components(graph).Cyclic));
    }

    private static bool Holds(Range range, int place) => range.Start.Value <= place && place < range.End.Value;

    private static HashSet<int> Reach(ReducedGraph graph, int item)
    {
        HashSet<int> reached = [item];
        for (int step = 0; step < graph.Count; step++)
        {
            reached.UnionWith([.. Enumerable.Range(0, graph.Count).Where(v => reached.Any(u => graph.Margin(u, v) > 0))]);
        }

        return reached;
    }
}
