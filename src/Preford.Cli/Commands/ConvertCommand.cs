using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Feedback;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Formats.Letor;
using Preford.Rankings;

namespace Preford.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly QrelsFlags _qrels;
    private readonly OutputFlags _output;
    private readonly Option<string[]> _rankers;
    private readonly RunFlags _runs;

    public ConvertCommand(string name)
        : base(name, "Write runs, or judgments, in another format.")
    {
        _qrels = new(this);
        _output = new(this);
        _rankers = this.List("--ranker", "NAME", "Write only the runs of these rankers.");
        _runs = new(this);
    }

    public override string Example => "preford convert runs/ -o runs.parquet";

    public override void Run(ParseResult line, Job job)
    {
        _output.CheckExtension(line);
        FileFormat format = _output.Format(line);
        bool hasRuns = _runs.AreGiven(line), hasJudgments = line.GetValue(_qrels.File) is not null;
        if (format == FileFormat.Letor ? !(hasRuns && hasJudgments) : hasRuns == hasJudgments)
        {
            throw new InvalidInputException(
                "Give either runs or --qrels FILE to convert. LETOR alone holds both, and needs both.");
        }

        line.Refuse("without runs", hasRuns ? [] : [_rankers, .. _runs.Options]);
        line.Refuse("without --qrels", hasJudgments ? [] : [_qrels.Format]);
        string[] paths = hasRuns ? _runs.Paths(line) : [];
        var destination = new Destination(_output.Path(line), job.Terminal, [line.GetValue(_qrels.File), .. paths]);
        Judgments? judgments = hasJudgments ? _qrels.Read(line, job, paths) : null;
        if (!hasRuns)
        {
            destination.Write(stream => EntryWriter.Write(format, stream, judgments!, job.Cancellation));
            return;
        }

        RunSet runs = Chosen(_runs.Read(line, job), line.GetValue(_rankers) ?? []);
        if (judgments is null)
        {
            var converted = new ConvertedRuns(runs, format);
            job.Stage("Writing", progress => destination.Write(stream => converted.Write(stream, progress, job.Cancellation)));
            converted.Report(job.Warn);
        }
        else
        {
            WriteLetor(destination, runs, judgments, job);
        }
    }

    private static RunSet Chosen(RunSet runs, string[] names)
    {
        RunFlags.CheckNames("--ranker", names, runs.Runs);
        return names.Length == 0 ? runs : runs with { Runs = [.. runs.Runs.Where(run => names.Contains(run.Ranker))] };
    }

    private static void WriteLetor(Destination destination, RunSet runs, Judgments judgments, Job job)
    {
        // Rankers that are called 1 to n keep their numbers.
        if (runs.Runs.All(run => run.Ranker.All(char.IsAsciiDigit)))
        {
            runs = runs with { Runs = [.. runs.Runs.OrderBy(run => run.Ranker.Length)] };
        }

        var audit = new RunAudit(runs);
        destination.Write(stream => LetorWriter.Write(stream, runs, judgments, audit.Observe, job.Cancellation));
        audit.ReportRepeats(job.Warn);
        var renamed = runs.Runs.Index().Where(each => each.Item.Ranker != $"{each.Index + 1}").ToArray();
        if (renamed.Length > 0)
        {
            job.Warn(
                $"LETOR numbers its rankers: {string.Join(", ", renamed.Select(r => $"{r.Item.Ranker} is {r.Index + 1}"))}.");
        }
    }
}
