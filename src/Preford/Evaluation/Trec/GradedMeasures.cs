using static Preford.Evaluation.Measures;

namespace Preford.Evaluation.Trec;

/// <summary>The measures that only trec_eval's command line offers, for which the grades matter.</summary>
internal static class GradedMeasures
{
    /// <summary>Each gain ÷ log₂(2 + how far the order has fallen behind the ideal one), summed, ÷ all gains.</summary>
    public static double G(JudgedOrder order)
    {
        double sum = 0, behind = 0, all = 0;
        for (int place = 0; place < order.Retrieved.Length; place++)
        {
            double gain = GainAt(order.Retrieved, place);
            behind += Math.Max(1, GainAt(order.Judged, place)) - gain;
            sum += gain > 0 ? gain / Math.Log2(2 + behind) : 0;
        }

        foreach (double grade in order.Judged)
        {
            all += Dcg.Gain(grade);
        }

        return Ratio(sum, all);
    }

    /// <summary>The mean of nDCG at each item that gains. One that was not retrieved takes the whole order's.</summary>
    public static double NdcgAtGains(JudgedOrder order)
    {
        double sum = 0, dcg = 0, ideal = 0;
        int gaining = order.GainingCount, missed = gaining;
        for (int place = 0; place < order.Retrieved.Length; place++)
        {
            ideal += place < gaining ? order.Judged[place] * Dcg.Discount(place) : 0;
            if (order.Retrieved[place] > 0)
            {
                dcg += order.Retrieved[place] * Dcg.Discount(place);
                sum += dcg / ideal;
                missed--;
            }
        }

        return Ratio(sum + missed * Ndcg(order, null), gaining);
    }

    /// <summary>The mean of nDCG wherever a grade ends in the ideal order, and at the end of a longer order.</summary>
    public static double NdcgAtLevels(JudgedOrder order)
    {
        double sum = 0;
        int gaining = order.GainingCount, points = 0;
        for (int rank = 1; rank <= gaining; rank++)
        {
            if (rank == gaining || order.Judged[rank] != order.Judged[rank - 1])
            {
                sum += Ndcg(order, rank);
                points++;
            }
        }

        // trec_eval takes the end only where it lies two or more ranks past the last gain.
        bool isLonger = order.Retrieved.Length > gaining + 1;
        return isLonger ? (sum + Ndcg(order, null)) / (points + 1) : Ratio(sum, points);
    }

    /// <summary>A character for each item: its grade, &gt; above 9, a point for a negative one, and - for none.</summary>
    public static string Spell(JudgedOrder order, int cutoff) => string.Concat(
        order.Top(cutoff).ToArray().Select(grade => grade switch
        {
            > 9 => '>',
            >= 0 => (char)('0' + (int)grade),
            < 0 => '.',
            _ => '-',
        }));

    /// <summary>The same order with some grades replaced by gains of the user's choice.</summary>
    public static JudgedOrder WithGains(JudgedOrder order, IReadOnlyDictionary<double, double> gains)
    {
        if (gains.Count == 0)
        {
            return order;
        }

        double[] judged = [.. order.Judged.ToArray().Select(GainOf).OrderDescending()];
        return new(Array.ConvertAll(order.Retrieved.ToArray(), GainOf), judged, relevanceLevel: double.Epsilon);

        double GainOf(double grade) => gains.GetValueOrDefault(grade, grade);
    }

    private static double GainAt(ReadOnlySpan<double> grades, int place) => place < grades.Length ? Dcg.Gain(grades[place]) : 0;
}
