using System.CommandLine;
using Preford.Formats.Files;
using Preford.Models;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The model that a command ranks with: a file, or a fixed formula.</summary>
internal sealed class ModelFlags(Command command, string usual = "rrf by default")
{
    private const int MaxModelBytes = 256 << 20;

    private readonly Option<string?> _model = command.Text("--model", "MODEL", "A model file that learn wrote.");

    private readonly MethodFlags _method = new(command, $"A formula that needs no learning; {usual}.", tunes: false);

    private readonly Option<Dictionary<string, double>?> _weights =
        command.Weights("--weights", "The rankers' weights in the formula. A ranker not named has weight 1.");

    private readonly OrdererFlags _orderer = new(command);

    public Option[] Options => [_model, .. _method.Options, _weights, .. _orderer.Options];

    public static Model ReadFile(string path) => ModelJson.Read(InputFile.ReadText(path, MaxModelBytes), source: path);

    public string? Path(ParseResult line) => line.GetValue(_model);

    public Model Read(ParseResult line) => _orderer.Apply(line, ReadModel(line));

    /// <summary>Refuses weights for a ranker that is not among these.</summary>
    public void CheckWeights(ParseResult line, IReadOnlyCollection<string> rankers) =>
        new RankerWeights(line.GetValue(_weights)).CheckAgainst([.. rankers]);

    /// <summary>Refuses a model or weights that do not belong to these rankers, and warns of lesser differences.</summary>
    public void CheckFit(
        ParseResult line, Model model, Dictionary<string, RankerProfile> rankers, CommandIo io, SignalJoin? signals = null)
    {
        CheckWeights(line, rankers.Keys);
        ModelFit.Check(model, rankers, io.Warn, signals);
    }

    private Model ReadModel(ParseResult line)
    {
        if (Path(line) is { } path)
        {
            line.Refuse("with --model, which has its own formula and weights", [.. _method.Options, _weights]);
            return ReadFile(path);
        }

        Recipe recipe = _method.Read(line, ReciprocalRankFusion.Method.Name);
        return (recipe with { Weights = new(line.GetValue(_weights)) }).ToModel();
    }
}
