using Preford.Models;

namespace Preford.Learning;

internal static class Yardsticks
{
    /// <summary>Scores the order that a model gives an example's pool.</summary>
    public static double Of(this IYardstick yardstick, Model model, Example example, CancellationToken cancellation) =>
        yardstick.Of(model.For(example.Context).Top(example.Pool, yardstick.DepthNeeded(example), cancellation), example);
}
