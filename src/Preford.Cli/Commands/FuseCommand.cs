using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class FuseCommand : ToolCommand
{
    private static readonly FusionOptions Defaults = new();

    private readonly RunFlags _runs;
    private readonly SignalFlags _signals;
    private readonly ModelFlags _model;
    private readonly ContextFlags _contexts;
    private readonly Option<int?> _top;
    private readonly OutputFlags _output;

    public FuseCommand(string name)
        : base(name, "Fuse runs into one run, with a learned model or a fixed formula.")
    {
        _model = new(this);
        _signals = new(this, learns: false);
        _contexts = new(this);
        _top = this.Whole("--top", $"The most items to write for a query. The default is {Defaults.Top}.", min: 1);
        _output = new(this);
        _runs = new(this);
        Tables = new(this);
    }

    public override string Example => "preford fuse runs/ --model model.json -o fused.run";

    public override void Run(ParseResult line, CommandIo io)
    {
        FileFormat format = _output.Format(line);
        if (format == FileFormat.Letor)
        {
            throw new InvalidInputException(
                "LETOR holds judgments too. Fuse to another format, and give that to preford convert with --qrels FILE.");
        }

        string?[] inputs = [_model.Path(line), _contexts.Path(line), .. _signals.Paths(line), .. _runs.PathsIfGiven(line)];
        var destination = new Destination(_output.Path(line), io.Terminal, inputs);
        var options = new FusionOptions { Top = line.GetValue(_top) ?? Defaults.Top, Contexts = _contexts.Read(line, io) };
        Model model = _model.Read(line);
        QuerySource runs = _signals.Source(line, io, _runs, model);
        _model.CheckWeights(line, runs.Rankers);
        destination.Write(output =>
            io.Call("Fusing", options, (own, stop) => RunFiles.WriteFused(output, format, runs, model, own, stop)));
    }
}
