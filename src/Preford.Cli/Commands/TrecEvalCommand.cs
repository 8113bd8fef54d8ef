using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Reports;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class TrecEvalCommand : ToolCommand
{
    private readonly Argument<string[]> _files;
    private readonly TrecEvalFlags _flags;
    private readonly Option<bool> _perQuery;
    private readonly Option<bool> _noSummary;
    private readonly Option<bool> _version;
    private readonly GradesFlag _grades;

    public TrecEvalCommand(string name)
        : base(name, "Score a run with the command line and the output of trec_eval 10.0.")
    {
        _files = this.Operands("QRELS RUN", "The judgments, and then one run. Either may be - for standard input.");
        _flags = new(this);
        _perQuery = this.Switch("-q", "Print each query's values too.").Or("--query_eval_wanted");
        _noSummary = this.Switch("-n", "Print no summary.").Or("--nosummary");
        _version = this.Switch("-v", "Print the version of trec_eval that this follows.").Or("--version");
        _grades = new(this);
        Tables = new(this);
    }

    public override string Example => "preford trec-eval -c -m map -m ndcg_cut.10 qrels.txt fused.run";

    public override void Run(ParseResult line, CommandIo io)
    {
        if (line.GetValue(_version))
        {
            io.Terminal.Say("preford trec-eval follows trec_eval version 10.0");
            return;
        }

        TrecEvaluation evaluation = _flags.Parse(line, io.Warn);
        (Judgments judgments, Run run) = Read(line.Files(_files), new() { Grades = _grades.Read(line) }, io);
        CheckCoverage(run, judgments, evaluation.Complete, io);
        WarnOfFractions(judgments, io);
        judgments.CheckLevel(evaluation.RelevanceLevel, io.Warn);
        QueryFigures[] queries = io.Stage("Scoring", progress => evaluation.Score(run, judgments, progress, io.Cancellation));

        var report = new TrecEvalReport(evaluation.Figures, queries, run.Header.Tag ?? run.Ranker);
        foreach (string lines in line.GetValue(_perQuery) ? report.EachQuery() : [])
        {
            io.Terminal.Print(lines);
        }

        io.Terminal.Print(line.GetValue(_noSummary) ? "" : report.Summary());
    }

    private static (Judgments Judgments, Run Run) Read(string[] files, JudgmentReadOptions options, CommandIo io)
    {
        if (files is not [string qrels, string path])
        {
            string given = files.Length > 0 ? $" Besides the flags that are offered, there is: {string.Join(' ', files)}." : "";
            throw new InvalidInputException(
                $"Give two files: the judgments, and then the run.{given} See preford trec-eval --help.");
        }

        if (files is ["-", "-"])
        {
            throw new InvalidInputException("Standard input (-) can be read only once. Give the judgments as a file.");
        }

        Judgments judgments = io.For("qrels")
            .Read("Reading judgments", options, (own, stop) => JudgmentFiles.Read(qrels, own, stop));
        Run[] runs = io.For("run")
            .Read("Reading the run", context => RunFiles.Read([path], context, new() { IgnoresTags = true }));
        io.Columns.ThrowIfUnused();
        return runs is [Run run]
            ? (judgments, run)
            : throw new InvalidInputException($"{path} holds {runs.Length} runs. Give one, or score them all with preford eval.");
    }

    private static void CheckCoverage(Run run, Judgments judgments, bool complete, CommandIo io)
    {
        try
        {
            new JudgedQueries(run, judgments, skipUnjudged: false)
                .CheckCoverage(io.Warn, complete ? "Each counts as 0." : "Each is left out; -c counts it as 0.");
        }
        catch (InvalidInputException nothingShared) when (complete && run.Rankings.Count > 0)
        {
            // With -c, trec_eval scores even a run that has none of the judged queries.
            io.Warn(nothingShared.Message);
        }
    }

    private static void WarnOfFractions(Judgments judgments, CommandIo io)
    {
        double[] fractions = [.. judgments.Grades.Values.SelectMany(grades => grades.Values).Where(x => !double.IsInteger(x))];
        if (fractions.Length > 0)
        {
            io.Warn($"Grades such as {fractions.Max()} are cut to whole numbers, as in trec_eval. preford eval keeps them.");
        }
    }
}
