using Preford.Experiments;
using Preford.Learning;

namespace Preford.Cli.Inputs;

internal static class JudgedExamples
{
    /// <summary>Pools the judged queries, warns of faults in the runs, and refuses judgments that teach nothing.</summary>
    public static Example[] Of(JudgedQueries queries, Job job)
    {
        Example[] examples = job.Stage("Pooling", progress => queries.Examples(progress, job.Cancellation));
        var audit = new RunAudit(queries.Runs);
        foreach ((string query, Example example) in queries.Ids.Zip(examples))
        {
            audit.Observe(query, example.Pool);
        }

        audit.Report(job.Warn);
        return examples.Any(example => example.Feedback.Weight > 0)
            ? examples
            : throw new InvalidInputException(
                "There is nothing to learn from: no query has two retrieved items with different grades. "
                + "Judge more of the hits.");
    }
}
