using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>
/// Samples an order of the additive model's best items from the Plackett-Luce distribution, by adding Gumbel noise.
/// </summary>
internal static class Exploration
{
    public const double Most = 100;

    // The noise at strength 1, as a share of the summed weights.
    private const double Temperature = 0.02;

    // An item can rise from this far below the cut-off. Farther ones would hardly ever make it.
    private const int Reach = 10;

    /// <summary>Writes the items to show, and scores that do not rise.</summary>
    public static void Write(Model model, Pool pool, double strength, SplitMix random, Span<int> shown, Span<double> scores)
    {
        int count = Math.Min(pool.Count, shown.Length + Reach);
        using var items = new Scratch<int>(count);
        using var noisy = new Scratch<double>(count);
        using var plain = new Scratch<double>(count);
        using var order = new Scratch<int>(count);
        model.Order(pool, items.Span, plain.Span);
        for (int i = 0; i < count; i++)
        {
            double gumbel = -MathF.Log((float)-Math.Log(random.NextDouble()));
            noisy.Span[i] = AdditiveScorer.Unsquash(plain.Span[i]) + strength * Temperature * gumbel;
        }

        Sequences.Count(order.Span);
        ScoreSort.Descending(noisy.Span, order.Span, static (a, b) => a - b);
        double ceiling = 1;
        for (int place = 0; place < shown.Length; place++)
        {
            shown[place] = items.Span[order.Span[place]];
            scores[place] = ceiling = Math.Min(ceiling, plain.Span[order.Span[place]]);
        }
    }
}
