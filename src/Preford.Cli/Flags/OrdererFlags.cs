using System.CommandLine;
using Preford.Exact;
using Preford.Models;
using Preford.Ordering;

namespace Preford.Cli.Flags;

/// <summary>How a Hedge model's vote is put in order.</summary>
internal sealed class OrdererFlags(Command command)
{
    private const double LeastSeconds = 0.001;
    private const double MostSeconds = 86_400;

    private readonly Option<OrderMethod?> _orderer =
        command.Choice<OrderMethod>("--orderer", "The algorithm that orders a Hedge model's vote. The default is greedy.");

    private readonly Option<double?> _time = command.Number(
        "--time",
        $"Seconds for each query, for auto, search or exact. Without it, exact has {VoteOrderer.DefaultExactSeconds}, " +
        "and the others a small fixed effort.",
        LeastSeconds,
        MostSeconds);

    public Option[] Options => [_orderer, _time];

    /// <summary>The model with the orderer that was asked for.</summary>
    public Model Apply(ParseResult line, Model model)
    {
        OrderMethod method = line.GetValue(_orderer) ?? OrderMethod.Greedy;
        var orderer =
            new VoteOrderer(method, TimeProvider.System) { Seconds = line.GetValue(_time), ExactSolver = new CycleLpSolver() };
        if (model.With(orderer) is not { } ordered)
        {
            line.Refuse("without a Hedge model (learn --learner hedge): the others' best order is a sort", _orderer, _time);
            return model;
        }

        if (method is not (OrderMethod.Auto or OrderMethod.Search or OrderMethod.Exact))
        {
            line.Refuse($"with the orderer {Flag.Spelling(method)}, whose work is fixed", _time);
        }

        return ordered;
    }
}
