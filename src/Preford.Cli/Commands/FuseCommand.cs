using System.Collections.Concurrent;
using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Formats.Items;
using Preford.Formats.Tables;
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
    private readonly Option<bool> _probabilities;
    private readonly CutoffFlags _cutoffs;
    private readonly Option<double?> _budget;
    private readonly ItemColumnFlags _costs;
    private readonly Option<string?> _chances;
    private readonly OutputFlags _output;

    public FuseCommand(string name)
        : base(name, "Fuse runs into one run, with a learned model or a fixed formula.")
    {
        _model = new(this);
        _signals = new(this, learns: false);
        _contexts = new(this);
        _top = this.Whole("--top", $"The most items to write for a query. The default is {Defaults.Top}.", min: 1);
        _probabilities = this.Switch("--probabilities", "Write each hit's chance of relevance as its score.");
        _cutoffs = new(this);
        _budget = this.Number("--budget", "End each list before its hits' costs pass this.", min: 0, Limits.Magnitude);
        _costs = new(this, "cost", "what it takes of --budget, such as its tokens");
        _chances = this.Text("--chances", "FILE", "Write a CSV of each query's hits kept, and the chance that any is relevant.");
        _output = new(this);
        _runs = new(this, groups: GroupUse.Cap);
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

        if (format == FileFormat.Msmarco)
        {
            line.Refuse("with a format that has no scores", _probabilities);
        }

        string?[] inputs =
        [
            _model.Path(line), _contexts.Path(line), _costs.Path(line), _runs.Groups!.Table.Path(line), .. _signals.Paths(line),
            .. _runs.PathsIfGiven(line),
        ];
        var destination = new Destination(_output.Path(line), io.Terminal, inputs);
        Destination? chancesFile = line.GetValue(_chances) is not { } path ? null
            : Path.GetFullPath(path) == Path.GetFullPath(_output.Path(line) ?? "-")
                ? throw new InvalidInputException("--chances is where the run goes. Give it a file of its own.")
            : new(path, io.Terminal, inputs);
        ConcurrentDictionary<string, (int Hits, double Chance)> chances = [];
        var options = new FusionOptions
        {
            Top = line.GetValue(_top) ?? Defaults.Top,
            Contexts = _contexts.Read(line, io),
            Probabilities = line.GetValue(_probabilities),
            Cutoffs = ReadCutoffs(line, io),
            OnChance = chancesFile is null ? null : (query, hits, chance) => chances[query] = (hits, chance),
        };
        Model model = _model.Read(line);
        using var shelf = new RankingShelf();
        QuerySource runs = _signals.Source(line, _costs.ClaimIn(line, io.For("run")) with { Shelf = shelf }, _runs, model);
        _model.CheckWeights(line, runs.Rankers);
        destination.Write(output =>
        {
            io.Call("Fusing", options, (own, stop) => RunFiles.WriteFused(output, format, runs, model, own, stop));

            // Freeing a large shelf takes as long as saving the output, so the two overlap.
            _ = Task.Run(shelf.Dispose);
        });
        chancesFile?.Write(output =>
        {
            using var table = new CsvWriter(output, ",");
            table.WriteRow("query", "hits", "any_relevant");
            foreach (string query in runs.Queries)
            {
                table.WriteRow(query, $"{chances[query].Hits}", $"{chances[query].Chance:0.0000}");
            }
        });
    }

    private Cutoffs<string>? ReadCutoffs(ParseResult line, CommandIo io)
    {
        Cutoffs<string>? cutoffs = _cutoffs.Read<string>(line);
        string[] runs = _runs.PathsIfGiven(line);
        if (_runs.Groups!.Cap(line) is int most)
        {
            cutoffs = (cutoffs ?? new()) with { MaxPerGroup = most, Group = _runs.Groups.Read(line, io, runs) };
        }

        if (line.GetValue(_budget) is not double budget)
        {
            line.Refuse("without --budget", _costs.Options);
            return cutoffs;
        }

        string ifGroup = _runs.Groups.Cap(line) is null && _runs.Groups.AreGiven(line)
            ? " Groups take the items' place here, so give costs by group, or keep the items with --max-per-group."
            : "";
        Dictionary<string, double> costs = _costs.AreGiven(line)
            ? _costs.Read(line, _runs.Groups.Table.ClaimIn(line, io.For("run")), runs, ItemColumnReader.ReadCosts)
            : throw new InvalidInputException("--budget needs each hit's cost. Give --costs FILE or --cost-column NAME.");
        return (cutoffs ?? new()) with
        {
            Budget = budget,
            Cost = id => costs.TryGetValue(id, out double cost)
                ? cost
                : throw new InvalidInputException($"\"{id}\" has no cost. Give it one.{ifGroup}"),
        };
    }
}
