namespace Preford.Experiments.Findings;

/// <summary>The paper's sign tests of a learner against one template, by the normal approximation (§5.2.1).</summary>
/// <param name="Better">Queries on which the learner ranks the answer higher.</param>
/// <param name="Tied">
/// Those on which both give it the same rank. Those that both miss cannot be compared, and are left out.
/// </param>
/// <param name="Worse">Those on which the template ranks it higher.</param>
internal sealed record SignTest(int Better, int Tied, int Worse)
{
    // Φ(z) = 0.999, the paper's confidence.
    private const double CriticalZ = 3.090232;

    /// <summary>H1: with probability ½ or more, the template does better.</summary>
    public bool RejectsH1 => IsUnderHalf(Worse);

    /// <summary>H2: with probability ½ or more, the template does no worse.</summary>
    public bool RejectsH2 => IsUnderHalf(Worse + Tied);

    public static SignTest Of(AnswerRanks learner, AnswerRanks template)
    {
        int[] signs =
        [
            .. learner.ByQuery.Zip(template.ByQuery).Where(ranks => ranks != (AnswerRanks.Missed, AnswerRanks.Missed))
                .Select(ranks => Math.Sign(ranks.Second - ranks.First)),
        ];
        return new(signs.Count(sign => sign > 0), signs.Count(sign => sign == 0), signs.Count(sign => sign < 0));
    }

    private bool IsUnderHalf(int count)
    {
        double trials = Better + Tied + Worse;
        return trials / 2 - count > CriticalZ * Math.Sqrt(trials / 4);
    }
}
