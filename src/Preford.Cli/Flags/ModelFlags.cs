using System.CommandLine;
using Preford.Formats.Files;
using Preford.Fusion;
using Preford.Models;
using Preford.Models.Json;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The model that a command ranks with: a file, or a fixed formula.</summary>
internal sealed class ModelFlags(Command command)
{
    private const int MaxModelBytes = 64 << 20;

    private readonly Option<string?> _model = command.Text("--model", "MODEL", "A model file that learn wrote.");

    private readonly Option<string?> _method = command.Text(
        "--method", string.Join('|', FixedFormulas.Methods), "A formula that needs no learning. The default is rrf.");

    private readonly Option<Dictionary<string, double>?> _weights =
        command.Weights("--weights", "The rankers' weights in the formula. A ranker not named has weight 1.");

    private readonly Option<double?> _k = command.Number(
        "--k", "The k of rrf. The default is 60.", 0, ReciprocalRankFusion.LargestK);

    private readonly OrdererFlags _orderer = new(command);

    public static Model ReadFile(string path) => ModelJson.Read(InputFile.ReadText(path, MaxModelBytes), source: path);

    public string? Path(ParseResult line) => line.GetValue(_model);

    /// <summary>Reads the model and the runs, and checks that they fit each other.</summary>
    public (Model Model, RunSet Runs) Read(ParseResult line, RunFlags runFlags, Job job)
    {
        Model model = _orderer.Apply(line, ReadModel(line));
        RunSet runs = runFlags.Read(line, job, model);
        string[] rankers = [.. runs.Runs.Select(run => run.Ranker)];
        if (model.Profiles is { } known && !rankers.Any(known.ContainsKey))
        {
            throw ModelFit.NoKnownRanker(model, rankers[0]);
        }

        new RankerWeights(line.GetValue(_weights)).CheckAgainst(rankers);
        foreach (string warning in ModelFit.Warnings(model, RankerProfile.Of(runs)))
        {
            job.Warn(warning);
        }

        return (model, runs);
    }

    private Model ReadModel(ParseResult line)
    {
        if (Path(line) is { } path)
        {
            line.Refuse("with --model, which has its own formula and weights", _method, _weights, _k);
            return ReadFile(path);
        }

        Dictionary<string, double> parameters = line.GetValue(_k) is double k ? new() { [ReciprocalRankFusion.KName] = k } : [];
        return new FixedModel(
            FixedFormulas.Create(line.GetValue(_method) ?? ReciprocalRankFusion.Name, new(line.GetValue(_weights)), parameters));
    }
}
