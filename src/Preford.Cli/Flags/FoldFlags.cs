using System.CommandLine;
using Preford.Learning;

namespace Preford.Cli.Flags;

/// <summary>How a command cross-validates.</summary>
internal sealed class FoldFlags(Command command)
{
    private readonly Option<int?> _folds = command.Whole(
        "--folds", $"Folds of the cross-validation; 0 only trains. The default is {FoldSplit.DefaultCount}.", min: 0);

    public Option Option => _folds;

    public int Read(ParseResult line) => line.GetValue(_folds) switch
    {
        1 => throw new InvalidInputException(
            "--folds is 1, which leaves no query to hold out. Give 2 or more, or 0 to train only."),
        var folds => folds ?? FoldSplit.DefaultCount,
    };
}
