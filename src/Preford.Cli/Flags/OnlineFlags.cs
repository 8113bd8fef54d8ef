using System.CommandLine;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Cli.Flags;

/// <summary>Which online learner a command uses, with its settings and its start.</summary>
internal sealed class OnlineFlags(Command command)
{
    private static readonly OnlineOptions Defaults = new();

    private readonly Option<LearnerName?> _learner = command.Choice<LearnerName?>(
        "--learner",
        "The default is online, the additive one. Hedge is the paper's, with its click rule.",
        [Flag.Spelling(LearnerName.Online), Flag.Spelling(LearnerName.Hedge)],
        name => Enum.Parse<LearnerName>(name, ignoreCase: true));

    private readonly Option<string?> _start = command.Text("--start", "MODEL", "Start from this model, not from equal weights.");

    private readonly Option<double?> _exploration = command.Number(
        "--exploration",
        $"How much the online learner shuffles close hits; 0 is not at all. The default is {Defaults.Exploration}.",
        min: 0,
        Limits.Exploration);

    private readonly HedgeFlags _hedge = new(command);

    private readonly Option<double?> _fixedShare = command.Number(
        "--fixed-share",
        $"The part of Hedge's weight that is spread evenly after each round. The default is {new HedgeOptions().FixedShare}.",
        min: 0,
        max: 1);

    public string Name(ParseResult line) => Flag.Spelling(line.GetValue(_learner) ?? LearnerName.Online);

    public string? StartPath(ParseResult line) => line.GetValue(_start);

    /// <summary>The model to start from, if any, and a maker of fresh learners, which takes a seed.</summary>
    public (Model? Start, Func<int, OnlineLearner> NewLearner) Read(ParseResult line)
    {
        Model? start = StartPath(line) is { } path ? ModelFlags.ReadFile(path) : null;
        var newLearner = line.GetValue(_learner) == LearnerName.Hedge ? Hedge(line, start) : Additive(line, start);
        try
        {
            // A start that does not suit the learner is refused now, before the runs are read.
            newLearner(0);
            return (start, newLearner);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{StartPath(line)}: {fault.Message} Give another --start or --learner.", fault);
        }
    }

    /// <summary>Checks that the start and the priors speak of these runs. A ranker that is new to the start just joins.</summary>
    public void Check(ParseResult line, Model? start, QuerySource runs, CommandIo io)
    {
        new RankerWeights(_hedge.Read(line).Priors).CheckAgainst([.. runs.Rankers]);
        if (start?.Profiles is not { } trained)
        {
            return;
        }

        var given = RankerProfile.Of(runs);
        var known = given.Where(ranker => trained.ContainsKey(ranker.Key)).ToDictionary();
        ModelFit.Check(start, known.Count > 0 ? known : given, io.Warn);
    }

    private Func<int, OnlineLearner> Additive(ParseResult line, Model? start)
    {
        line.Refuse("without --learner hedge", [.. _hedge.Options, _fixedShare]);
        OnlineOptions options = new() { Start = start, Exploration = line.GetValue(_exploration) ?? Defaults.Exploration };
        return seed => OnlineLearner.Additive(options with { Seed = seed });
    }

    private Func<int, OnlineLearner> Hedge(ParseResult line, Model? start)
    {
        line.Refuse("with --learner hedge, which does not explore", _exploration);
        HedgeOptions options = _hedge.Read(line, start);
        options = options with { FixedShare = line.GetValue(_fixedShare) ?? options.FixedShare };
        return _ => OnlineLearner.Hedge(options, start);
    }
}
