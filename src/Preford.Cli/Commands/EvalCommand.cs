using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class EvalCommand : ToolCommand
{
    private static readonly string[] DefaultMetrics = ["ndcg@10", "map", "mrr", "precision@10", "recall@100"];

    private readonly RunFlags _runs;
    private readonly JudgmentFlags _judgments;
    private readonly Option<string[]> _metrics;
    private readonly Option<bool> _perQuery;
    private readonly Option<bool> _json;

    public EvalCommand(string name)
        : base(name, "Score runs against judgments, by trec_eval's rules.")
    {
        _judgments = new(this);
        _metrics = this.List(
            "--metric", "METRIC", $"Any of {string.Join(", ", Metric.Names)}, with or without a cut-off: ndcg@10.", "-m");
        _perQuery = this.Switch("--per-query", "Show each query's values too.");
        _json = this.Json();
        _runs = new(this);
    }

    public override string Example => "preford eval fused.run --qrels qrels.txt -m ndcg@10 -m map";

    public override void Run(ParseResult line, Job job)
    {
        string[] names = line.GetValue(_metrics) is { Length: > 0 } given ? [.. given.Distinct()] : DefaultMetrics;
        Metric[] metrics = Array.ConvertAll(names, name => _judgments.ParseMetric(line, name));
        JudgedQueries queries = _judgments.Read(line, _runs, job);
        var audit = new RunAudit(queries.Runs);
        RunScores[] scores =
            job.Stage("Scoring", progress => RunScores.Of(queries, metrics, audit.Observe, progress, job.Cancellation));
        audit.ReportRepeats(job.Warn);

        var report = new EvalReport(scores, names, queries.Ids, line.GetValue(_perQuery));
        job.Terminal.Print(line.GetValue(_json) ? report.ToJson() : report.ToText());
    }
}
