using System.CommandLine;
using System.Globalization;
using Preford.Studies;

namespace Preford.Cli.Flags;

/// <summary>The flags of the study of what each ranker is worth.</summary>
internal sealed class WorthFlags(Command command)
{
    private const string ForHit = "/hit";

    private readonly Option<bool> _worth =
        command.Switch("--worth", "Also give the held-out loss without each ranker, and at each smaller depth.");

    private readonly Option<string[]> _costs = command.List(
        "--cost", "NAME=X,...",
        $"With --worth, find the cheapest set-up. X is a cost for a query, as in 5, 0.2{ForHit} or 5+0.2{ForHit}.");

    private readonly Option<string?> _secondStage =
        command.Text("--second-stage", "NAME", "With --worth, a reranker that sees only the top of the others' fused order.");

    public Option[] Options => [_worth, _costs, _secondStage];

    /// <summary>Null without --worth.</summary>
    public WorthOptions? Read(ParseResult line)
    {
        if (!line.GetValue(_worth))
        {
            line.Refuse("without --worth", _costs, _secondStage);
            return null;
        }

        Dictionary<string, RankerCost> costs = [];
        foreach (string part in line.GetValue(_costs) ?? [])
        {
            int sign = part.LastIndexOf('=');
            if (sign <= 0 || Parse(part[(sign + 1)..]) is not { } cost || !costs.TryAdd(part[..sign].Trim(), cost))
            {
                throw new InvalidInputException(
                    $"--cost has \"{part}\". Write NAME=5, NAME=0.2{ForHit} or NAME=5+0.2{ForHit}, once for each ranker.");
            }
        }

        return new(costs, line.GetValue(_secondStage));
    }

    private static RankerCost? Parse(string text) =>
        (text.EndsWith(ForHit, StringComparison.Ordinal) ? text[..^ForHit.Length] : null) switch
        {
            null => Amount(text) is double whole ? new(whole, 0) : null,
            var both when both.Split('+') is [var first, var second]
                && (Amount(first), Amount(second)) is (double whole, double each) => new(whole, each),
            var only => Amount(only) is double each ? new(0, each) : null,
        };

    private static double? Amount(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
            && amount is >= 0 and <= Limits.Magnitude
            ? amount
            : null;
}
