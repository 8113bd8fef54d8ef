using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Inputs;

/// <summary>The runs, and an example for each query that has feedback, in the byte order of their ids.</summary>
internal sealed record QueryExamples(RunSet Runs, IReadOnlyList<string> Ids, Example[] Examples)
{
    public static QueryExamples Of(JudgedQueries queries, Job job) =>
        new(queries.Runs, queries.Ids, job.Stage("Pooling", progress => queries.Examples(progress, job.Cancellation)));

    public Example[] Labelled(IReadOnlyDictionary<string, string> labels) =>
        [.. Ids.Zip(Examples, (query, example) => new Example(example.Pool, example.Feedback, labels.GetValueOrDefault(query)))];

    public void Audit(Action<string> warn)
    {
        var audit = new RunAudit(Runs);
        foreach ((string query, Example example) in Ids.Zip(Examples))
        {
            audit.Observe(query, example.Pool);
        }

        audit.Report(warn);
    }

    public void CheckTeaches()
    {
        if (!Examples.Any(example => example.Feedback.Weight > 0))
        {
            throw new InvalidInputException(
                "There is nothing to learn from: no query has two retrieved items with different grades. "
                + "Judge more of the hits.");
        }
    }
}
