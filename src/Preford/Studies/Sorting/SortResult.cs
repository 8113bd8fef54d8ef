using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Lists that a judge has sorted, and what that cost.</summary>
public sealed class SortResult
{
    internal SortResult(SortedQuery[] queries, Spending spent) => (Queries, Spent) = (queries.AsReadOnly(), spent);

    /// <summary>The queries, in the order of their ids' UTF-8 bytes.</summary>
    public IReadOnlyList<SortedQuery> Queries { get; }

    /// <summary>The questions and tokens that were spent.</summary>
    public Spending Spent { get; }

    /// <summary>The sorted lists as a run named "sorted", whose scores fall by 1 to 1.</summary>
    public Run ToRun() => Run.Scored("sorted", Queries.ToDictionary(
        query => query.Id,
        query => query.Order.Select((item, place) => KeyValuePair.Create(item, query.Order.Count - (double)place))));
}

/// <summary>One sorted list.</summary>
public sealed class SortedQuery
{
    internal SortedQuery(
        string id, string[] order, double confidence, int questions, List<(string Left, string Right, Winner Winner)> answers) =>
        (Id, Order, Confidence, Questions, Answers) = (id, order.AsReadOnly(), confidence, questions, answers.AsReadOnly());

    /// <summary>The query's id.</summary>
    public string Id { get; }

    /// <summary>All of its items, best first. Below the top that was asked for, the order is rough.</summary>
    public IReadOnlyList<string> Order { get; }

    /// <summary>
    /// From 0 to 1: the expected share of the first d items that the judge would put among the first d, averaged over the top.
    /// </summary>
    public double Confidence { get; }

    /// <summary>The comparisons that the judge made.</summary>
    public IReadOnlyList<(string Left, string Right, Winner Winner)> Answers { get; }

    /// <summary>How much of its budget was used.</summary>
    internal int Questions { get; }
}
