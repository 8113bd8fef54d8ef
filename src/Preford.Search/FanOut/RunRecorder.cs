using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Rankings;
using Preford.Search.Files;

namespace Preford.Search.FanOut;

/// <summary>Keeps the answers to many queries, and writes one TREC run for each ranker.</summary>
internal sealed class RunRecorder
{
    private readonly List<(string Query, Answers Answers)> _answers = [];
    private readonly Dictionary<string, string> _idsByWord = [];

    /// <summary>An id that has to be changed by <see cref="RunLines.OneWord"/>, if there is one.</summary>
    public string? EscapedId { get; private set; }

    public static string PathOf(string folder, string ranker) => Path.Combine(folder, $"{ranker}.run");

    /// <exception cref="InvalidInputException">A run could not tell two of the documents apart.</exception>
    public void Add(string query, Answers answers)
    {
        foreach (string id in answers.Hits.SelectMany(answer => answer.Hits).Select(hit => hit.Id))
        {
            string word = RunLines.OneWord(id);
            EscapedId ??= word == id ? null : id;
            if (!_idsByWord.TryAdd(word, id) && _idsByWord[word] != id)
            {
                throw new InvalidInputException(
                    $"The ids {Excerpt.Quoted(_idsByWord[word])} and {Excerpt.Quoted(id)} would be the same in a run, "
                    + "which cannot hold white space. Rename one, and index again.");
            }
        }

        _answers.Add((query, answers));
    }

    public void Write(string folder, IReadOnlyList<Ranker> rankers)
    {
        foreach ((int index, Ranker ranker) in rankers.Index())
        {
            AtomicFile.Write(PathOf(folder, ranker.Name), stream => Write(stream, index, ranker.Name));
        }
    }

    /// <summary>The runs as they would be read back from their files.</summary>
    public RunSet ToRuns(IReadOnlyList<Ranker> rankers) => new(rankers.Select((ranker, index) => Run.Scored(
        ranker.Name,
        _answers.ToDictionary(
            one => one.Query,
            one => one.Answers.Hits[index].Hits.ToDictionary(
                hit => RunLines.OneWord(hit.Id), hit => RunLines.AsWritten(hit.Score))))));

    private void Write(Stream stream, int index, string ranker)
    {
        foreach ((string query, Answers answers) in _answers)
        {
            stream.Write(Encoding.UTF8.GetBytes(RunLines.Of(query, ranker, answers.Hits[index].Hits)));
        }
    }
}
