using System.Buffers;
using Preford.Formats.Trec;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Writes a run that Preford made, in any format, with <see cref="FallingScores"/>.</summary>
internal sealed class FusedRunWriter(Stream output, FileFormat format) : IDisposable
{
    private const string Ranker = "preford";

    private readonly Stream _output = output;

    // TREC's lines need no writer: they are made on the threads that fill the parts.
    private readonly EntryWriter? _entries =
        format == FileFormat.Trec ? null : EntryWriter.Of(format, output, new(EntryKind.Run));

    public void Finish() => _entries?.Finish();

    public void Dispose() => _entries?.Dispose();

    /// <summary>A buffer of rankings. Parts may be filled in parallel, and are drained one at a time.</summary>
    internal sealed class Part(FusedRunWriter writer)
    {
        private readonly ArrayBufferWriter<byte> _lines = new();
        private readonly List<(string Query, string[] Items, double[] Scores)> _rankings = [];

        /// <summary>Adds one query's ranking, best first, with scores in [0, 1].</summary>
        public void Add(string query, ReadOnlySpan<Utf8Id> ids, ReadOnlySpan<double> scores)
        {
            if (writer._entries is null)
            {
                TrecRunWriter.Write(_lines, query, ids, scores, Ranker);
                return;
            }

            var falling = new FallingScores(ids.Length);
            double[] written = Array.ConvertAll(scores.ToArray(), score => falling.Next(score));
            _rankings.Add((query, Array.ConvertAll(ids.ToArray(), id => id.Text), written));
        }

        public void Drain()
        {
            writer._output.Write(_lines.WrittenSpan);
            _lines.ResetWrittenCount();
            _rankings.ForEach(ranking => writer._entries!.Write(Ranker, ranking.Query, ranking.Items, ranking.Scores));
            _rankings.Clear();
        }
    }
}
