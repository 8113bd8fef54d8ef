using System.Text;
using Preford.Formats.Entries;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Formats.Letor;

/// <summary>Writes a line for each ranked or judged item. Rankers are numbered from 1, in the order of the runs.</summary>
internal static class LetorWriter
{
    private const string Name = "LETOR";

    public static void Write(Stream output, QuerySource runs, Judgments judgments, RunAudit audit, CancellationToken cancellation)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 16 * 1024, leaveOpen: true);
        var pool = new Pool<Utf8Id>();
        foreach (string query in runs.Queries.Union(judgments.Grades.Keys).Order(ByteOrder.Instance))
        {
            cancellation.ThrowIfCancellationRequested();
            runs.Fill(pool, query, audit);
            WriteQuery(text, Word(query), pool, judgments.Grades.GetValueOrDefault(query) ?? new Dictionary<string, double>());
        }
    }

    private static void WriteQuery(StreamWriter text, string query, Pool pool, IReadOnlyDictionary<string, double> grades)
    {
        int[][] ranks = new int[pool.ColumnCount][];
        for (int column = 0; column < ranks.Length; column++)
        {
            pool.ColumnAt(column).WriteRanks(ranks[column] = new int[pool.Count]);
        }

        foreach (string id in Enumerable.Range(0, pool.Count).Select(pool.IdOf).Union(grades.Keys).Order(ByteOrder.Instance))
        {
            bool isJudged = grades.TryGetValue(id, out double grade);
            if (grade == LetorReader.Unjudged)
            {
                throw WritableId.Refusal(id, Name, "its grade is -1, which there means unjudged");
            }

            text.Write(Invariant($"{(isJudged ? grade : LetorReader.Unjudged)} qid:{query}"));
            int item = pool.Find(id);
            for (int column = 0; column < ranks.Length; column++)
            {
                int rank = item < 0 ? Column.UnlistedRank : ranks[column][item];
                text.Write(rank == Column.UnlistedRank ? Invariant($" {column + 1}:NULL") : Invariant($" {column + 1}:{rank}"));
            }

            text.Write($" #docid = {Word(id)}\n");
        }
    }

    private static string Word(string id) => id.Any(char.IsWhiteSpace)
        ? throw WritableId.Refusal(id, Name, "it holds white space")
        : WritableId.Cell(id, Name);
}
