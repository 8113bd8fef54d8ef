using Preford.Models;
using Preford.Rankings;

namespace Preford.Serving;

/// <summary>
/// Samples an order of the additive model's best items from the Plackett-Luce distribution, by adding Gumbel noise.
/// </summary>
/// <param name="Strength">From 0, which leaves the order alone, to <see cref="Limits.Exploration"/>.</param>
/// <param name="Random">The source of the noise.</param>
internal readonly record struct Exploration(double Strength, SplitMix Random)
{
    // The noise at strength 1, as a share of the summed weights.
    private const double Temperature = 0.02;

    // The noise shrinks as the weights' standard error does, with the root of the evidence. The prior counts as some impressions,
    // a batch model as more, and the learner remembers only so many.
    private const double OfPrior = 100, OfBatchModel = 2000, MostRemembered = 4000;

    /// <summary>How many items below the cut-off take part. Lower ones would hardly ever rise above it.</summary>
    public int Reach => Strength > 0 ? 10 : 0;

    /// <summary>The strength that is left after learning from so many impressions.</summary>
    public static double After(long learned, bool hasHeadStart, double strength) =>
        strength / Math.Sqrt(1 + Math.Min(learned + (hasHeadStart ? OfBatchModel : 0), MostRemembered) / OfPrior);

    /// <summary>Reorders a model's best items in place, and lowers their scores so that they still never rise.</summary>
    public void Shuffle(Span<int> items, Span<double> scores)
    {
        if (Strength == 0)
        {
            return;
        }

        SplitMix random = Random;
        using var noisy = new Scratch<double>(items.Length);
        using var order = new Scratch<int>(items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            double gumbel = -MathF.Log((float)-Math.Log(random.NextDouble()));
            noisy.Span[i] = AdditiveScorer.Unsquash(scores[i]) + Strength * Temperature * gumbel;
        }

        Sequences.Count(order.Span);
        ScoreSort.Descending(noisy.Span, order.Span, static (a, b) => a - b);
        double ceiling = 1;
        for (int place = 0; place < items.Length; place++)
        {
            noisy.Span[place] = ceiling = Math.Min(ceiling, scores[order.Span[place]]);
            order.Span[place] = items[order.Span[place]];
        }

        order.Span.CopyTo(items);
        noisy.Span.CopyTo(scores);
    }
}
