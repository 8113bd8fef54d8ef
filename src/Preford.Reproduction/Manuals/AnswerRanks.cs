using Preford.Evaluation;

namespace Preford.Reproduction.Manuals;

/// <summary>Where one system put the only right answer of each query: from 1 to 30, or 31 for anywhere else.</summary>
internal sealed record AnswerRanks(IReadOnlyList<int> ByQuery)
{
    public const int Depth = 30;
    public const int Missed = Depth + 1;

    public double AverageRank => ByQuery.Average();

    public double Mrr => ByQuery.Average(Reciprocal);

    /// <summary>The rank of a place that counts from 0, where −1 means not listed.</summary>
    public static int AtPlace(int place) => place is >= 0 and < Depth ? place + 1 : Missed;

    public static double Reciprocal(int rank) => rank == Missed ? 0 : 1.0 / rank;

    /// <summary>Each query's median over several trials. Of two middle ranks it takes the worse.</summary>
    public static AnswerRanks Median(IReadOnlyList<AnswerRanks> trials)
    {
        return new([.. trials[0].ByQuery.Select((_, query) => Middle(query))]);

        int Middle(int query) => Sequences.Median(trials.Select(trial => trial.ByQuery[query]));
    }

    public int InTop(int k) => ByQuery.Count(rank => rank <= k);

    /// <summary>The paper's sign test. Queries that both miss cannot be compared, and are left out.</summary>
    public SignTest Against(AnswerRanks template) => SignTest.Of(
        [.. ByQuery.Zip(template.ByQuery).Where(ranks => ranks != (Missed, Missed)).Select(ranks => ranks.Second - ranks.First)]);
}
