using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>A held-out query on which the learned model does worse than RRF.</summary>
internal sealed record WorseQuery(string Query, double Learned, double Rrf, double Difference)
{
    /// <summary>All of them, the largest loss first.</summary>
    public static WorseQuery[] AllOf(IReadOnlyList<string> queries, HeldOutScores heldOut)
    {
        (double[] learned, double[] rrf) = (heldOut.Values[Approach.Learned], heldOut.Values[Approach.Rrf]);
        var all = PairedDifference.ByQuery(learned, rrf)
            .Select((difference, query) => new WorseQuery(queries[query], learned[query], rrf[query], difference));
        return [.. all.Where(query => query.Difference < 0).OrderBy(query => query.Difference)];
    }
}
