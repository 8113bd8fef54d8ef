using System.CommandLine;
using Preford.Evaluation.Trec;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The flags of trec_eval that say what to measure, under its own short and long names.</summary>
internal sealed class TrecEvalFlags(Command command)
{
    private readonly Option<string[]> _measures = command.Repeated(
            "-m",
            "MEASURE",
            $"A set or a measure, with any parameters after a point: ndcg_cut.10,20. The default is {TrecMeasures.DefaultSet}. "
            + $"Any of {string.Join(", ", TrecMeasures.Names)}.")
        .Or("--measure");

    private readonly Option<bool> _complete = command
        .Switch("-c", "Count judged queries that the run lacks, as 0.").Or("--complete_rel_info_wanted");

    private readonly Option<int?> _level =
        Whole(command, "-l", "--level_for_rel", "The lowest grade that is relevant. The default is 1.");

    private readonly Option<int?> _depth =
        Whole(command, "-M", "--Max_retrieved_per_topic", "Use only the best N items of each ranking.");

    private readonly Option<bool> _assessedOnly = command
        .Switch("-J", "Leave out items that have no grade, or a negative one.").Or("--Judged_docs_only");

    private readonly Option<int?> _collection =
        Whole(command, "-N", "--Number_docs_in_coll", "The number of items in the collection, for utility.");

    // These are parsed only so that they can be refused by name, unless they are given their default value.
    private readonly (Option Flag, string? Default)[] _others =
    [
        (Hidden(command.Text("-R", "FORMAT", "", "--Rel_info_format")), "qrels"),
        (Hidden(command.Text("-T", "FORMAT", "", "--Results_format")), "trec_results"),
        (Hidden(command.Text("-D", "LEVEL", "", "--Debug_level")), "0"),
        (Hidden(command.Text("-Z", "FILE", "", "--Zscore")), null),
        (Hidden(command.Switch("-o", "").Or("--Output_old_results_format")), null),
    ];

    public TrecEvaluation Parse(ParseResult line, Action<InputWarning> warn)
    {
        foreach ((Option flag, string? usual) in _others)
        {
            if (line.GetResult(flag) is { Implicit: false } given && !given.Tokens.Select(t => t.Value).SequenceEqual([usual]))
            {
                string spelled = string.Join(' ', [flag.Name, .. given.Tokens.Select(token => token.Value)]);
                throw new InvalidInputException($"trec_eval's {spelled} ({flag.Aliases.First()}) is not offered. Leave it out.");
            }
        }

        // The parser accepts a repeated flag if any one use has a value, so each use is checked here.
        foreach (Option flag in (Option[])[_measures, _level, _depth, _collection])
        {
            if (line.GetResult(flag) is { } given && given.IdentifierTokenCount > given.Tokens.Count)
            {
                throw new InvalidInputException($"{flag.Name} has no value. Give {flag.Name} {flag.HelpName}.");
            }
        }

        string[] requests = line.GetValue(_measures) is { Length: > 0 } named ? named : [TrecMeasures.DefaultSet];
        return new(TrecMeasures.Select(requests.Distinct(), line.GetValue(_collection) ?? 0, warn))
        {
            RelevanceLevel = line.GetValue(_level) ?? 1,
            Depth = line.GetValue(_depth) ?? int.MaxValue,
            AssessedOnly = line.GetValue(_assessedOnly),
            Complete = line.GetValue(_complete),
        };
    }

    /// <summary>As with getopt, the flag may be repeated, and its last value counts.</summary>
    private static Option<int?> Whole(Command command, string name, string longName, string help)
    {
        Option<int?> flag = command.Whole(name, help, min: 0).Or(longName);
        flag.Arity = ArgumentArity.OneOrMore;
        return flag;
    }

    private static Option Hidden(Option flag)
    {
        flag.Hidden = true;
        return flag;
    }
}
