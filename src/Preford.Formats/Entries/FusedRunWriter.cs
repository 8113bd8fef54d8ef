using System.Buffers;
using Preford.Formats.Trec;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Formats.Entries;

/// <summary>Fuses on all cores, and writes the result in the order of its queries without ever holding all of it.</summary>
internal static class FusedRunWriter
{
    private const int QueriesInPart = 4;
    private const int PartsForCore = 16;

    public static void Write(Stream output, FileFormat format, IReadOnlyList<string> queries, Fuser fuser, string ranker)
    {
        // TREC's lines need no writer: they are made on the threads that fill the parts.
        using EntryWriter? entries = format == FileFormat.Trec ? null : EntryWriter.Of(format, output, new(EntryKind.Run));
        using var workspaces = new ThreadLocal<Fuser.Workspace>(() => new());
        string[][] parts = [.. queries.Chunk(QueriesInPart)];
        Part[] filling = NewParts(), full = NewParts();
        int started = 0;
        foreach (string[][] batch in parts.Chunk(filling.Length))
        {
            // Task 0 writes out the batch before, while the others fuse this one.
            Cores.For(batch.Length + 1, DoTask, fuser.Context.Cancellation);
            (filling, full) = (full, filling);
            fuser.Context.Progress((double)(started += batch.Length) / parts.Length);

            void DoTask(int task)
            {
                if (task == 0)
                {
                    Drain();
                }
                else
                {
                    Array.ForEach(batch[task - 1], query => fuser.Fuse(query, workspaces.Value!, filling[task - 1].Add));
                }
            }
        }

        Drain();
        entries?.Finish();
        fuser.Finish();

        Part[] NewParts() =>
            [.. Enumerable.Range(0, PartsForCore * Environment.ProcessorCount).Select(_ => new Part(entries, ranker))];

        void Drain() => Array.ForEach(full, part => part.DrainTo(output));
    }

    /// <summary>Rankings that wait for their turn. Parts are filled at the same time, and drained one by one.</summary>
    private sealed class Part(EntryWriter? entries, string ranker)
    {
        private readonly ArrayBufferWriter<byte> _lines = new();
        private readonly List<(string Query, string[] Items, double[] Scores)> _rankings = [];

        public void Add(string query, ReadOnlySpan<Utf8Id> ids, ReadOnlySpan<double> scores)
        {
            if (entries is null)
            {
                TrecRunWriter.Write(_lines, query, ids, scores, ranker);
            }
            else
            {
                _rankings.Add((query, Array.ConvertAll(ids.ToArray(), id => id.Text), FallingScores.Of(scores)));
            }
        }

        public void DrainTo(Stream output)
        {
            output.Write(_lines.WrittenSpan);
            _lines.ResetWrittenCount();
            _rankings.ForEach(ranking => entries!.Write(ranker, ranking.Query, ranking.Items, ranking.Scores));
            _rankings.Clear();
        }
    }
}
