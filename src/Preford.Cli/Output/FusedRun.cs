using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Output;

/// <summary>Fuses runs on all cores, and writes the result in the byte order of its queries, a wave of them at a time.</summary>
internal sealed class FusedRun(RunSet runs, Func<string, Model> modelFor, int top, Action<string, Pool> observe)
{
    private const int QueriesInPart = 4;
    private const int PartsForCore = 16;

    public void Write(Stream output, FileFormat format, Action<double> progress, CancellationToken cancellation)
    {
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        string[][] parts = [.. runs.Queries().Chunk(QueriesInPart)];
        using var writer = new FusedRunWriter(output, format);
        FusedRunWriter.Part[] filling = NewParts(writer), full = NewParts(writer);
        int started = 0;
        foreach (string[][] wave in parts.Chunk(filling.Length))
        {
            // Task 0 writes out the wave before, while the others fuse this one.
            Cores.For(wave.Length + 1, DoTask, cancellation);
            (filling, full) = (full, filling);
            progress((double)(started += wave.Length) / parts.Length);

            void DoTask(int task)
            {
                if (task == 0)
                {
                    Drain(full);
                }
                else
                {
                    Fuse(wave[task - 1], pools.Value!, filling[task - 1], cancellation);
                }
            }
        }

        Drain(full);
        writer.Finish();
    }

    private static FusedRunWriter.Part[] NewParts(FusedRunWriter writer) =>
        [.. Enumerable.Range(0, PartsForCore * Environment.ProcessorCount).Select(_ => new FusedRunWriter.Part(writer))];

    private static void Drain(FusedRunWriter.Part[] parts) => Array.ForEach(parts, part => part.Drain());

    private void Fuse(string[] queries, Pool<Utf8Id> pool, FusedRunWriter.Part part, CancellationToken cancellation)
    {
        Utf8Id[] ids = [];
        foreach (string query in queries)
        {
            observe(query, runs.Fill(pool, query));
            using var items = new Scratch<int>(Math.Min(top, pool.Count));
            using var scores = new Scratch<double>(items.Span.Length);
            try
            {
                modelFor(query).Order(pool, items.Span, scores.Span, cancellation);
            }
            catch (InvalidInputException fault)
            {
                throw new InvalidInputException($"Query \"{query}\": {fault.Message}", fault);
            }

            Buffers.Reserve(ref ids, items.Span.Length);
            for (int place = 0; place < items.Span.Length; place++)
            {
                ids[place] = pool.KeyOf(items.Span[place]);
            }

            part.Add(query, ids.AsSpan(0, items.Span.Length), scores.Span);
        }
    }
}
