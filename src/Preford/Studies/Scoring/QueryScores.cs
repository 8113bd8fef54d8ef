namespace Preford.Studies;

/// <summary>One way of ordering, measured by one metric on each of some queries. Higher is better.</summary>
public sealed class QueryScores
{
    private readonly IReadOnlyList<string> _queries;

    internal QueryScores(IReadOnlyList<string> queries, double[] values) =>
        (_queries, Values, Mean) = (queries, values, values.Average());

    /// <summary>The mean over the queries.</summary>
    public double Mean { get; }

    /// <summary>The value of each query, by its id.</summary>
    public IReadOnlyDictionary<string, double> ByQuery => field ??= _queries.Zip(Values).ToDictionary().AsReadOnly();

    /// <summary>In the byte order of the queries' ids.</summary>
    internal double[] Values { get; }
}
