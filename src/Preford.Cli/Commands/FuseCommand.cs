using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Commands;

internal sealed class FuseCommand : ToolCommand
{
    private const int DefaultTop = 1000;

    private readonly RunFlags _runs;
    private readonly ModelFlags _model;
    private readonly ContextFlags _contexts;
    private readonly Option<int?> _top;
    private readonly OutputFlags _output;

    public FuseCommand(string name)
        : base(name, "Fuse runs into one run, with a learned model or a fixed formula.")
    {
        _model = new(this);
        _contexts = new(this);
        _top = this.Whole("--top", $"The most items to write for a query. The default is {DefaultTop}.", min: 1);
        _output = new(this);
        _runs = new(this);
    }

    public override string Example => "preford fuse runs/ --model model.json -o fused.run";

    public override void Run(ParseResult line, Job job)
    {
        FileFormat format = _output.Format(line);
        if (format == FileFormat.Letor)
        {
            throw new InvalidInputException(
                "LETOR holds judgments too. Fuse to another format, and give that to preford convert with --qrels FILE.");
        }

        var destination = new Destination(
            _output.Path(line), job.Terminal, [_model.Path(line), _contexts.Path(line), .. _runs.Paths(line)]);
        Dictionary<string, string> labels = _contexts.Read(line, job);
        (Model model, RunSet runs) = _model.Read(line, _runs, job);
        ContextFlags.CheckQueries(labels, runs, job);
        ContextFlags.CheckFit(model, labels.Values, "--contexts FILE", job);
        var audit = new RunAudit(runs);
        var fused = new FusedRun(
            runs, query => model.For(labels.GetValueOrDefault(query)), line.GetValue(_top) ?? DefaultTop, audit.Observe);
        job.Stage("Fusing", progress => destination.Write(stream => fused.Write(stream, format, progress, job.Cancellation)));
        audit.Report(job.Warn);
    }
}
