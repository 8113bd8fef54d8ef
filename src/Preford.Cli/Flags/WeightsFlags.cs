using System.CommandLine;
using Preford.Learning;
using Preford.Models.Engines;

namespace Preford.Cli.Flags;

/// <summary>The settings of the learner of plain weights.</summary>
internal sealed class WeightsFlags(Command command)
{
    private readonly Option<string?> _for = command.Text(
        "--for",
        string.Join('|', EngineDialect.All.Select(engine => engine.Name)),
        "With --learner weights: learn under this engine's own formulas, and print its request.");

    /// <summary>The engine, if one is named. What plain weights cannot learn from is refused.</summary>
    public EngineDialect? Read(ParseResult line, LearnerKind? learner, bool hasContexts, bool hasClicks)
    {
        if (learner != LearnerKind.Weights)
        {
            line.Refuse("without --learner weights", _for);
            return null;
        }

        if (hasContexts)
        {
            throw new InvalidInputException(
                "--contexts cannot be used with --learner weights, which gives each ranker one weight. "
                + "Learn from each label's judgments in turn, or use the additive learner.");
        }

        return hasClicks
            ? throw new InvalidInputException(
                "--clicks cannot be used with --learner weights: weights that are tuned to agree with clicks would favour the "
                + "ranker that made the logged order. Give --qrels or --pairs, or use the additive learner.")
            : line.GetValue(_for) is { } name ? EngineDialect.Named(name) : null;
    }
}
