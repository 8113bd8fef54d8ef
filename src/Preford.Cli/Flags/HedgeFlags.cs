using System.CommandLine;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Cli.Flags;

/// <summary>The settings of Hedge, which its model keeps.</summary>
internal sealed class HedgeFlags(Command command)
{
    private static readonly HedgeOptions Defaults = new();

    private readonly Option<double?> _beta = command.Number(
        "--beta", $"Hedge's β, from 0 to 1; lower learns faster. The default is {Defaults.Beta}.", 0, 1);

    private readonly Option<Unlisted?> _unlisted = command.Choice<Unlisted>(
        "--unlisted", "For Hedge: whether a ranker puts its unlisted items last (the default), or abstains on them.");

    private readonly Option<Dictionary<string, double>?> _priors =
        command.Weights("--priors", "Hedge's starting weights. A ranker not named starts at 1.");

    public Option[] Options => [_beta, _unlisted, _priors];

    /// <summary>A flag that is not given is as in the model to <paramref name="start"/> from, if there is one.</summary>
    public HedgeOptions Read(ParseResult line, Model? start = null)
    {
        LearnerSettings usual = start is null ? LearnerSettings.Default : LearnerSettings.Default.Suiting(start);
        return new()
        {
            Beta = line.GetValue(_beta) ?? usual.Beta,
            Unlisted = line.GetValue(_unlisted) ?? usual.Unlisted,
            Priors = line.GetValue(_priors),
        };
    }
}
