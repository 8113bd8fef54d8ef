using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Formats.Letor;
using Preford.Rankings;
using Preford.Studies;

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
        Tables = new(this);
    }

    public override string Example => "preford convert runs/ -o runs.parquet";

    public override void Run(ParseResult line, CommandIo io)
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
        line.Refuse("without --qrels", hasJudgments ? [] : [_qrels.Format, _qrels.Grades.Option]);
        string[] paths = hasRuns ? _runs.Paths(line) : [];
        var destination = new Destination(_output.Path(line), io.Terminal, [line.GetValue(_qrels.File), .. paths]);
        Judgments? judgments = hasJudgments ? _qrels.Read(line, io, paths) : null;
        var options = new WriteOptions { Format = format };
        if (!hasRuns)
        {
            io.Columns.ThrowIfUnused();
            destination.Write(output =>
                JudgmentFiles.Write(output, judgments!, options with { OnWarning = io.Warn }, io.Cancellation));
            return;
        }

        QuerySource runs = Chosen(_runs.Read(line, io), line.GetValue(_rankers) ?? []);
        if (judgments is null)
        {
            destination.Write(output => io.Call("Writing", options, (own, stop) => RunFiles.Write(output, runs, own, stop)));
        }
        else
        {
            WriteLetor(destination, runs, judgments, io);
        }
    }

    private static QuerySource Chosen(QuerySource runs, string[] names)
    {
        if (names.Except(runs.Rankers).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"--ranker names \"{unknown}\", but the rankers are {string.Join(", ", runs.Rankers)}.");
        }

        return names.Length == 0 ? runs : runs.Only(runs.Headers.Where(run => names.Contains(run.Ranker)));
    }

    private static void WriteLetor(Destination destination, QuerySource runs, Judgments judgments, CommandIo io)
    {
        // Rankers that are called 1 to n keep their numbers.
        if (runs.Rankers.All(ranker => ranker.All(char.IsAsciiDigit)))
        {
            runs = runs.Only(runs.Headers.OrderBy(run => run.Ranker.Length));
        }

        var audit = new RunAudit(runs);
        destination.Write(stream => LetorWriter.Write(stream, runs, judgments, audit, io.Cancellation));
        audit.ReportRepeats(io.Warn);
        var renamed = runs.Headers.Index().Where(each => each.Item.Ranker != $"{each.Index + 1}").ToArray();
        if (renamed.Length > 0)
        {
            io.Warn(
                $"LETOR numbers its rankers: {string.Join(", ", renamed.Select(r => $"{r.Item.Ranker} is {r.Index + 1}"))}.");
        }
    }
}
