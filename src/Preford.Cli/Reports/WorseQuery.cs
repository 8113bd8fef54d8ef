using System.Text.Json.Serialization;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>A held-out query on which the learned model does worse than RRF, or without rankers than the baseline.</summary>
internal sealed record WorseQuery(
    string Query,
    double Learned,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Rrf,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Baseline,
    double Difference)
{
    /// <summary>All of them, the largest loss first.</summary>
    public static WorseQuery[] AllOf(IReadOnlyList<string> queries, HeldOutScores heldOut)
    {
        (double[] learned, double[] other) = (heldOut.Values[Approach.Learned], heldOut.Values[heldOut.Baseline]);
        var all = PairedDifference.ByQuery(learned, other).Select((difference, query) => heldOut.HasRankers
            ? new WorseQuery(queries[query], learned[query], Rrf: other[query], Baseline: null, difference)
            : new WorseQuery(queries[query], learned[query], Rrf: null, Baseline: other[query], difference));
        return [.. all.Where(query => query.Difference < 0).OrderBy(query => query.Difference)];
    }
}
