using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Reports;
using Preford.Evaluation;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class EvalCommand : ToolCommand
{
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
        _runs = new(this, groups: GroupUse.Score);
        Tables = new(this);
    }

    public override string Example => "preford eval fused.run --qrels qrels.txt -m ndcg@10 -m map";

    public override void Run(ParseResult line, CommandIo io)
    {
        EvaluationOptions options = _judgments.Apply(line, new EvaluationOptions());
        options = line.GetValue(_metrics) is [_, ..] names ? options with { Metrics = names } : options;
        Judgments judgments = _judgments.Read(line, _runs, io);
        using var shelf = new RankingShelf();
        QuerySource runs = _runs.Read(line, io with { Shelf = shelf });
        EvaluationResult result = io.Call("Scoring", options, (own, stop) => runs.Evaluate(judgments, own, stop));

        var report = new EvalReport(result, line.GetValue(_perQuery));
        io.Terminal.Print(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
    }
}
