using Preford.Studies;

namespace Preford.Tests.Judges.Harness;

/// <summary>The usual way to sort by asking: a heap, in which an item moves up only if it wins from both sides.</summary>
internal static class Heapsort
{
    public static string[] Top(string query, IEnumerable<string> items, int top, SimulatedJudge judge)
    {
        string[] heap = [.. items];
        for (int node = heap.Length / 2 - 1; node >= 0; node--)
        {
            Sink(node, heap.Length);
        }

        List<string> best = [heap[0]];
        for (int size = heap.Length - 1; size > 0 && best.Count < top; size--)
        {
            heap[0] = heap[size];
            Sink(0, size);
            best.Add(heap[0]);
        }

        return [.. best];

        void Sink(int node, int size)
        {
            int largest = node;
            for (int child = 2 * node + 1; child < Math.Min(size, 2 * node + 3); child++)
            {
                (Winner? first, Winner? second) = (Ask(heap[child], heap[largest]), Ask(heap[largest], heap[child]));
                largest = first == Winner.Left && second == Winner.Right ? child : largest;
            }

            if (largest != node)
            {
                (heap[node], heap[largest]) = (heap[largest], heap[node]);
                Sink(largest, size);
            }
        }

        Winner? Ask(string left, string right) => judge.Ask(new(new(query), new(left), new(right))).Winner;
    }
}
