using System.CommandLine;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The flags that choose the runs to compare, and the significance test.</summary>
internal sealed class ComparisonFlags(Command command)
{
    private const int MostNamed = 30;

    private static readonly ComparisonOptions Defaults = new();

    private readonly Option<string?> _baseline =
        command.Text("--baseline", "NAME", "The run to compare the others with. The default is the first given.");

    private readonly Option<bool> _allPairs = command.Switch("--all-pairs", "Also compare every pair of the other runs.");

    private readonly Option<SignificanceTest?> _test = command.Choice<SignificanceTest>(
        "--test", "The significance test; paired t by default. All but Tukey's get Holm's correction.");

    private readonly Option<double?> _alpha = command.Number(
        "--alpha", $"The accepted chance of any false positive. The default is {Defaults.Alpha}.", min: 0, max: 0.5);

    private readonly Option<int?> _draws = command.Whole(
        "--draws", $"Draws of the randomization test. The default is {Defaults.Draws}.", min: 1, ComparisonOptions.MostDraws);

    private readonly Option<int?> _seed = command.Whole("--seed", "The seed of those draws. The default is 0.", min: 0);

    public ComparisonOptions Read(ParseResult line)
    {
        SignificanceTest test = line.GetValue(_test) ?? SignificanceTest.T;
        if (test != SignificanceTest.Randomization)
        {
            line.Refuse("without --test randomization", _draws, _seed);
        }

        return new()
        {
            Test = test,
            AllPairs = line.GetValue(_allPairs),
            Alpha = line.GetValue(_alpha) ?? Defaults.Alpha,
            Draws = line.GetValue(_draws) ?? Defaults.Draws,
            Seed = line.GetValue(_seed) ?? 0,
        };
    }

    public bool HasBaseline(ParseResult line) => line.GetValue(_baseline) is not null;

    /// <summary>The baseline's name. It may be given by its path too, and several runs there stand for their first.</summary>
    public string Baseline(ParseResult line, QuerySource runs, string[] paths)
    {
        IReadOnlyList<string> rankers = runs.Rankers;
        return line.GetValue(_baseline) switch
        {
            null => RunSource.Split(paths[0]).Name ?? RankerAt(paths[0]) ?? rankers[0],
            var name when rankers.Contains(name) => name,
            var path when File.Exists(path) && RankerAt(path) is { } ranker => ranker,
            var unknown => throw new InvalidInputException(
                $"--baseline is \"{unknown}\". Give one of the runs: {Words.Some(rankers, MostNamed, ranker => ranker)}."),
        };

        // Any warning was given when the runs were read.
        string? RankerAt(string path)
        {
            string[] files = [.. RunSource.Find([path], warn: _ => { }).Select(source => Path.GetFullPath(source.Path))];
            return runs.Headers.FirstOrDefault(run => files.Contains(Path.GetFullPath(run.Path!)))?.Ranker;
        }
    }
}
