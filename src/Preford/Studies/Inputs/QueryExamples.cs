using Preford.Learning;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>An example for each query of a source that has feedback, in the byte order of their ids.</summary>
internal sealed record QueryExamples(QuerySource Source, IReadOnlyList<string> Ids, Example[] Examples)
{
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

        return folds > 0 && Examples.Length < 2
            ? throw new InvalidInputException("One query leaves none to hold out.", new Remedy.TrainOnly())
            : [.. Ids.Zip(Examples, (query, one) => new Example(one.Pool, one.Feedback, labels?.GetValueOrDefault(query)))];
    }
}
