using System.Buffers;
using Preford.Formats.Trec;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Output;

/// <summary>Fuses runs on all cores, and writes the result in the byte order of its queries, a wave of them at a time.</summary>
internal sealed class FusedRun(RunSet runs, Model model, int top, Action<string, Pool> observe)
{
    private const string Tag = "preford";
    private const int QueriesInPart = 8;
    private const int PartsForCore = 8;

    public void Write(Stream output, Action<double> progress, CancellationToken cancellation)
    {
        using var pools = new ThreadLocal<Pool<Utf8Id>>(() => new());
        string[][] parts = [.. runs.Queries().Chunk(QueriesInPart)];
        var buffers = Array.ConvertAll(new int[PartsForCore * Environment.ProcessorCount], _ => new ArrayBufferWriter<byte>());
        int written = 0;
        foreach (string[][] wave in parts.Chunk(buffers.Length))
        {
            Cores.For(wave.Length, part => Write(wave[part], pools.Value!, buffers[part], cancellation), cancellation);
            foreach (var buffer in buffers.Take(wave.Length))
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
                progress((double)++written / parts.Length);
            }
        }
    }

    private void Write(string[] queries, Pool<Utf8Id> pool, IBufferWriter<byte> buffer, CancellationToken cancellation)
    {
        Utf8Id[] ids = [];
        foreach (string query in queries)
        {
            observe(query, runs.Fill(pool, query));
            using var items = new Scratch<int>(Math.Min(top, pool.Count));
            using var scores = new Scratch<double>(items.Span.Length);
            model.Order(pool, items.Span, scores.Span, cancellation);
            Buffers.Reserve(ref ids, items.Span.Length);
            for (int place = 0; place < items.Span.Length; place++)
            {
                ids[place] = pool.KeyOf(items.Span[place]);
            }

            TrecRunWriter.Write(buffer, query, ids.AsSpan(0, items.Span.Length), scores.Span, Tag);
        }
    }
}
