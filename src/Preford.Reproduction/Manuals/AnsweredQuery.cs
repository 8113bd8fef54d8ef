using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.Engines;

namespace Preford.Reproduction.Manuals;

/// <summary>A query whose answer some template found, with every template's hits, best first.</summary>
internal sealed class AnsweredQuery
{
    public AnsweredQuery(string id, KnownItemQuery query, IReadOnlyList<(string Ranker, SearchHit[] Hits)> hits)
    {
        (Id, Query, Hits) = (id, query, hits);
        var grades = new Dictionary<string, double> { [query.Answer] = 1 };
        Scored = Example.Judged<SearchHit>(
            [.. hits.Select(list => Ranking.Scored(list.Ranker, list.Hits, hit => hit.Id, hit => hit.Score))], grades);
        Ordered =
            Example.Judged<SearchHit>([.. hits.Select(list => Ranking.Ordered(list.Ranker, list.Hits, hit => hit.Id))], grades);
    }

    public string Id { get; }

    public KnownItemQuery Query { get; }

    public IReadOnlyList<(string Ranker, SearchHit[] Hits)> Hits { get; }

    /// <summary>With the engine's scores.</summary>
    public Example Scored { get; }

    /// <summary>As the paper has it: orders without scores, in one column for each template.</summary>
    public Example Ordered { get; }

    public int RankByTemplate(int template) =>
        AnswerRanks.AtPlace(Array.FindIndex(Hits[template].Hits, hit => hit.Id == Query.Answer));

    public int RankBy(Model model, Pool pool) =>
        AnswerRanks.AtPlace(Array.IndexOf(model.Top(pool, AnswerRanks.Depth), pool.Find(Query.Answer)));
}
