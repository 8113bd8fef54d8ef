using System.CommandLine;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The cut-offs that go by a calibrated model's probabilities.</summary>
internal sealed class CutoffFlags(Command command)
{
    private readonly Option<double?> _least =
        command.Number("--min-probability", "Keep the hits whose chance of relevance is at least this.", min: 0, max: 1);

    private readonly Option<double?> _recall = command.Number(
        "--recall", "Keep as few hits as hold, on average, this share of the relevant ones among the first 30.", min: 0, max: 1);

    public Option[] Options => [_least, _recall];

    /// <summary>Null if neither is given.</summary>
    public Cutoffs<T>? Read<T>(ParseResult line) => (line.GetValue(_least) ?? line.GetValue(_recall)) is null
        ? null
        : new() { MinProbability = line.GetValue(_least), Recall = line.GetValue(_recall) };
}
