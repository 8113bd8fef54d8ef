using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Models.Probabilities;

namespace Preford.Tests.Docs;

/// <summary>The C# of docs/rag.md.</summary>
public sealed class RagSnippets
{
    [Theory]
    [InlineData(1500, 2, true)]
    [InlineData(4001, 0, false)]
    public void The_hits_fit_the_budget(int tokens, int kept, bool isAnswered)
    {
        Model model = Calibrated.Model;
        Ranking<Passage>[] rankings =
        [
            .. Calibrated.Runs.Runs.Select(run => Ranking.Scored(
                run.Ranker,
                run.GetRanking("q001").Select(hit => new Passage(hit.Id, hit.Score, tokens, Document: hit.Id)).ToArray(),
                passage => passage.Id,
                passage => passage.Score)),
        ];

        // <snippet>
        var query = new Query<Passage>(rankings)
        {
            Cutoffs = new() { Recall = 0.8, Budget = 4000, Cost = p => p.Tokens, MaxPerGroup = 2, Group = p => p.Document },
        };
        var hits = model.Rank(query);   // each has a Probability
        bool isWorthAnswering = model.ChanceOfAny(hits) >= 0.5;
        // </snippet>

        Assert.Equal((kept, isAnswered), (hits.Length, isWorthAnswering));
    }

    private sealed record Passage(string Id, double Score, int Tokens, string Document);
}
