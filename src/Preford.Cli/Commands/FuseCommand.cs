using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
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
    private readonly Option<string?> _output;

    public FuseCommand()
        : base("fuse", "Fuse runs into one TREC run, with a learned model or a fixed formula.")
    {
        _model = new(this);
        _contexts = new(this);
        _top = this.Whole("--top", $"The most items to write for a query. The default is {DefaultTop}.", min: 1);
        _output = this.Output("FILE", "Write here, and not to standard output. A name that ends in .gz is gzipped.");
        _runs = new(this);
    }

    public override string Example => "preford fuse runs/ --model model.json -o fused.run";

    public override void Run(ParseResult line, Job job)
    {
        var destination = new Destination(
            line.GetValue(_output), job.Terminal, [_model.Path(line), _contexts.Path(line), .. _runs.Paths(line)]);
        Dictionary<string, string> labels = _contexts.Read(line, job);
        (Model model, RunSet runs) = _model.Read(line, _runs, job);
        ContextFlags.CheckQueries(labels, runs, job);
        ContextFlags.CheckFit(model, labels.Values, "--contexts FILE", job);
        var audit = new RunAudit(runs);
        var fused = new FusedRun(
            runs, query => model.For(labels.GetValueOrDefault(query)), line.GetValue(_top) ?? DefaultTop, audit.Observe);
        job.Stage("Fusing", progress => destination.Write(stream => fused.Write(stream, progress, job.Cancellation)));
        audit.Report(job.Warn);
    }
}
