namespace Preford.Evaluation;

/// <summary>The measures of one query, by trec_eval's rules. Each is 0 where its divisor would be.</summary>
internal static class Measures
{
    /// <summary>DCG ÷ the DCG of the ideal order of all judged items. The relevance level plays no part.</summary>
    public static double Ndcg(JudgedOrder order, int? cutoff) =>
        Ratio(Dcg.Of(order.Retrieved, cutoff), Dcg.Of(order.Judged, cutoff));

    /// <summary>nDCG with the gain 2^grade − 1 (Burges and others, 2005).</summary>
    public static double ExponentialNdcg(JudgedOrder order, int? cutoff)
    {
        // Dividing every gain by 2^top keeps the ratio, and no grade can overflow.
        double top = order.TopGrade;
        Func<double, double> gain = grade => double.Exp2(grade - top) - double.Exp2(-top);
        return Ratio(Dcg.Of(order.Retrieved, cutoff, gain), Dcg.Of(order.Judged, cutoff, gain));
    }

    /// <summary>The precision at each relevant item, summed, ÷ all relevant items, even those past a cut-off.</summary>
    public static double AveragePrecision(JudgedOrder order, int? cutoff)
    {
        ReadOnlySpan<double> grades = order.Top(cutoff);
        double sum = 0, found = 0;
        for (int place = 0; place < grades.Length; place++)
        {
            if (order.IsRelevant(grades[place]))
            {
                sum += ++found / (place + 1);
            }
        }

        return Ratio(sum, order.RelevantCount);
    }

    /// <summary>1 ÷ the rank of the first relevant item.</summary>
    public static double ReciprocalRank(JudgedOrder order, int? cutoff)
    {
        ReadOnlySpan<double> grades = order.Top(cutoff);
        for (int place = 0; place < grades.Length; place++)
        {
            if (order.IsRelevant(grades[place]))
            {
                return 1.0 / (place + 1);
            }
        }

        return 0;
    }

    /// <summary>Relevant items ÷ the cut-off, even if fewer were retrieved; without one, ÷ the items retrieved.</summary>
    public static double Precision(JudgedOrder order, int? cutoff) =>
        Ratio(order.CountRelevant(order.Top(cutoff)), cutoff ?? order.Retrieved.Length);

    /// <summary>Relevant items retrieved ÷ all relevant items.</summary>
    public static double Recall(JudgedOrder order, int? cutoff) =>
        Ratio(order.CountRelevant(order.Top(cutoff)), order.RelevantCount);

    /// <summary>1 if a relevant item was retrieved.</summary>
    public static double Success(JudgedOrder order, int? cutoff) => ReciprocalRank(order, cutoff) > 0 ? 1 : 0;

    /// <summary>The precision at rank R, where R items are relevant.</summary>
    public static double RPrecision(JudgedOrder order, int? cutoff) =>
        Recall(order, Math.Min(cutoff ?? int.MaxValue, order.RelevantCount));

    /// <summary>How seldom an item judged not relevant is above a relevant one (Buckley and Voorhees, 2004).</summary>
    public static double Bpref(JudgedOrder order, int? cutoff)
    {
        int relevant = order.RelevantCount, most = Math.Min(order.CountRejected(order.Judged), relevant), above = 0;
        double sum = 0;
        foreach (double grade in order.Top(cutoff))
        {
            sum += order.IsRelevant(grade) ? 1 - Ratio(Math.Min(above, most), most) : 0;
            above += order.IsRejected(grade) ? 1 : 0;
        }

        return Ratio(sum, relevant);
    }

    /// <summary>The share of the items retrieved that have a judgment, whatever its grade.</summary>
    public static double JudgedShare(JudgedOrder order, int? cutoff)
    {
        ReadOnlySpan<double> grades = order.Top(cutoff);
        return Ratio(grades.Length - grades.Count(double.NaN), grades.Length);
    }

    public static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;
}
