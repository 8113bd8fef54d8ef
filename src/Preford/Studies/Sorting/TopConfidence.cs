namespace Preford.Studies;

/// <summary>The expected share of the first d items that belong among the first d, averaged over d up to the top.</summary>
/// <remarks>
/// A Gaussian gives neighbours a fair chance to cross even where a faultless judge has ordered them. So each draw from it takes
/// a few Metropolis steps under the answers' own likelihood, which swap neighbours that the judge has compared.
/// </remarks>
internal sealed class TopConfidence(WorthBelief belief)
{
    private const int Draws = 200, Passes = 3, PlacesBelowTop = 3;

    // Φ(z) is within 0.01 of the logistic function of this times z.
    private const double LogisticSlope = 1.702;

    private readonly int[] _order = belief.Order();

    // For each item, the answers about it.
    private readonly WorthBelief.Term[][] _terms = TermsByItem(belief);

    private readonly Dictionary<(int, int), Winner> _outcomes =
        belief.Terms.ToDictionary(
            term => (Math.Min(term.Left, term.Right), Math.Max(term.Left, term.Right)), term => term.Winner);

    public double Of(int top)
    {
        // The whole list always holds the right items.
        int depth = Math.Min(top, belief.Count - 1);
        int[] placeOf = Sequences.UpTo(belief.Count), entering = new int[depth];
        Array.Sort([.. _order], placeOf);
        var random = new SplitMix(belief.Answers, round: 1);
        foreach (double[] worths in belief.Draw(Draws, new(belief.Answers)))
        {
            int[] drawn = [.. _order];
            Array.Sort(Array.ConvertAll(drawn, item => -worths[item]), drawn);
            for (int pass = 0; pass < Passes; pass++)
            {
                for (int place = Math.Min(depth + PlacesBelowTop, belief.Count - 1); place > 0; place--)
                {
                    (int upper, int lower) = (drawn[place - 1], drawn[place]);
                    if (TrySwap(worths, upper, lower, isAsResult: placeOf[upper] < placeOf[lower], ref random))
                    {
                        (drawn[place - 1], drawn[place]) = (lower, upper);
                    }
                }
            }

            // An item is in both tops from the deeper of its two places on.
            for (int place = 0; place < depth; place++)
            {
                if (placeOf[drawn[place]] < depth)
                {
                    entering[Math.Max(place, placeOf[drawn[place]])]++;
                }
            }
        }

        double shared = 0, sum = 0;
        for (int place = 0; place < depth; place++)
        {
            shared += entering[place];
            sum += shared / (place + 1);
        }

        return depth == 0 ? 1 : sum / depth / Draws;
    }

    private static WorthBelief.Term[][] TermsByItem(WorthBelief belief)
    {
        var terms = belief.Terms.SelectMany(term => new[] { (term.Left, term), (term.Right, term) })
            .ToLookup(one => one.Item1, one => one.term);
        return [.. Enumerable.Range(0, belief.Count).Select(item => terms[item].ToArray())];
    }

    private bool TrySwap(double[] worths, int upper, int lower, bool isAsResult, ref SplitMix random)
    {
        if (!_outcomes.TryGetValue((Math.Min(upper, lower), Math.Max(upper, lower)), out Winner direct))
        {
            return false;
        }

        double before = Likelihood(worths, upper, lower);
        (worths[upper], worths[lower]) = (worths[lower], worths[upper]);

        // Either order is right for items that the judge calls equal.
        if (direct == Winner.Tie ? !isAsResult : random.NextDouble() * before < Likelihood(worths, upper, lower))
        {
            return true;
        }

        (worths[upper], worths[lower]) = (worths[lower], worths[upper]);
        return false;
    }

    /// <summary>Of the answers about either item. The prior hardly differs between neighbours, and is left out.</summary>
    private double Likelihood(double[] worths, int one, int other)
    {
        double product = 1, scale = 1 / Math.Sqrt(belief.Noise);
        foreach (int item in (ReadOnlySpan<int>)[one, other])
        {
            foreach (WorthBelief.Term term in _terms[item])
            {
                double z = scale * (worths[term.Left] - worths[term.Right] + belief.Lean);
                product *= item == other && (term.Left == one || term.Right == one) ? 1
                    : term.Winner == Winner.Tie ? Math.Exp(-z * z / 2)
                    : 1 / (1 + Math.Exp(LogisticSlope * (term.Winner == Winner.Left ? -z : z)));
            }
        }

        return product;
    }
}
