using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>An example for each query of a source that has feedback, in the byte order of their ids.</summary>
internal sealed record QueryExamples(QuerySource Source, IReadOnlyList<string> Ids, Example[] Examples)
{
    /// <summary>Examples with feedback of other kinds, which is learned from and not measured.</summary>
    public IReadOnlyList<(string Query, Example Example)> Others { get; init; } = [];

    /// <summary>Audits the pools, refuses what cannot be learned from, and gives each example its context label.</summary>
    public Example[] ForLearning(IReadOnlyDictionary<string, string>? labels, int folds, Action<InputWarning> warn)
    {
        var audit = new RunAudit(Source);
        foreach ((string query, Example example) in Ids.Zip(Examples))
        {
            audit.Observe(query, example.Pool);
        }

        audit.Report(warn);
        ContextChecks.CheckQueries(labels, Source, warn);
        if (!Examples.Any(example => example.Feedback.Weight > 0))
        {
            throw new InvalidInputException(
                "There is nothing to learn from: no query has two retrieved items with different grades. "
                + "Judge more of the hits.");
        }

        if (folds > 0 && Examples.Length < 2)
        {
            throw new InvalidInputException("One query leaves none to hold out.", new Remedy.TrainOnly());
        }

        // A query's other feedback is held out with it. That of the queries which are not measured is dealt out evenly.
        var numbers = Ids.Index().ToDictionary(query => query.Item, query => query.Index);
        foreach ((int dealt, string query) in Others.Select(other => other.Query).Except(Ids).Index())
        {
            numbers[query] = dealt % Ids.Count;
        }

        var pools =
            Ids.Zip(Examples, (query, one) => (query, one.Pool)).Concat(Others.Select(one => (one.Query, one.Example.Pool)))
            .DistinctBy(query => query.Item1).ToDictionary();
        var companions = Others.ToLookup(other => numbers[other.Query], other => Labelled(other.Query, other.Example, []));
        return [.. Examples.Select((example, number) => Labelled(Ids[number], example, [.. companions[number]]))];

        // A source numbers a query's items the same way each time, so all its examples can share one pool.
        Example Labelled(string query, Example example, Example[] others) =>
            new(pools[query], example.Feedback, labels?.GetValueOrDefault(query)) { Companions = others };
    }
}
