using System.Text;
using Preford.Formats.Files;
using Preford.Search.Engines;

namespace Preford.Search.FanOut;

/// <summary>Keeps the answers to many queries, and writes one TREC run for each ranker.</summary>
/// <remarks>
/// The scores are the engines' own, ties included, so that a model learned from the runs meets the same scores when it serves.
/// </remarks>
internal sealed class RunRecorder
{
    private readonly List<(string Query, Answers Answers)> _answers = [];

    /// <summary>An id that had to be changed by <see cref="OneWord"/>, if there was one.</summary>
    public string? EscapedId { get; private set; }

    /// <summary>A field of a TREC file cannot hold white space, so that is written as in a URL.</summary>
    public static string OneWord(string id) => id.AsSpan().ContainsAnyInRange('\0', ' ')
        ? string.Concat(id.Select(c => c <= ' ' ? Invariant($"%{(int)c:X2}") : c.ToString()))
        : id;

    public static string PathOf(string folder, string ranker) => Path.Combine(folder, $"{ranker}.run");

    public void Add(string query, Answers answers) => _answers.Add((query, answers));

    public void Write(string folder, IReadOnlyList<Ranker> rankers)
    {
        foreach ((int index, Ranker ranker) in rankers.Index())
        {
            AtomicFile.Write(PathOf(folder, ranker.Name), stream => Write(stream, index, ranker.Name));
        }
    }

    private void Write(Stream stream, int index, string ranker)
    {
        using var run = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        foreach ((string query, Answers answers) in _answers)
        {
            foreach ((int place, SearchHit hit) in answers.Hits[index].Hits.Index())
            {
                string id = OneWord(hit.Id);
                EscapedId ??= id == hit.Id ? null : hit.Id;
                run.Write(Invariant($"{query} Q0 {id} {place + 1} {hit.Score} {ranker}\n"));
            }
        }
    }
}
