using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.Engines;

namespace Preford.Reproduction.Manuals;

/// <summary>A query whose answer some template found, with every template's hits, best first.</summary>
internal sealed record AnsweredQuery(string Id, KnownItemQuery Query, IReadOnlyList<(string Ranker, SearchHit[] Hits)> Hits)
{
    /// <summary>With the engine's scores.</summary>
    public Example Scored { get; } =
        Judged(Query, Hits.Select(list => Ranking.Scored(list.Ranker, list.Hits, hit => hit.Id, hit => hit.Score)));

    /// <summary>As the paper has it: orders without scores, in one column for each template.</summary>
    public Example Ordered { get; } = Judged(Query, Hits.Select(list => Ranking.Ordered(list.Ranker, list.Hits, hit => hit.Id)));

    public int RankByTemplate(int template) =>
        AnswerRanks.AtPlace(Array.FindIndex(Hits[template].Hits, hit => hit.Id == Query.Answer));

    public int RankBy(Model model, Pool pool) =>
        AnswerRanks.AtPlace(Array.IndexOf(model.Top(pool, AnswerRanks.Depth), pool.Find(Query.Answer)));

    private static Example Judged(KnownItemQuery query, IEnumerable<Ranking<SearchHit>> rankings) =>
        Example.Judged<SearchHit>([.. rankings], new Dictionary<string, double> { [query.Answer] = 1 });
}
