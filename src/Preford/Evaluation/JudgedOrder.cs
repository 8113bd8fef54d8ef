namespace Preford.Evaluation;

/// <summary>What a measure sees of one query.</summary>
/// <param name="retrieved">The grades of the order's items, best first, with NaN for an unjudged one.</param>
/// <param name="judged">All of the query's grades, highest first.</param>
/// <param name="relevanceLevel">The lowest grade that counts as relevant.</param>
internal readonly ref struct JudgedOrder(ReadOnlySpan<double> retrieved, ReadOnlySpan<double> judged, double relevanceLevel)
{
    public ReadOnlySpan<double> Retrieved { get; } = retrieved;

    public ReadOnlySpan<double> Judged { get; } = judged;

    public int RelevantCount => CountRelevant(Judged);

    /// <summary>How many of the query's items have a grade above 0.</summary>
    public int GainingCount => CountAtLeast(double.Epsilon, Judged);

    /// <summary>The query's highest grade, or 0 if none is above that.</summary>
    public double TopGrade => Judged.IsEmpty ? 0 : Dcg.Gain(Judged[0]);

    /// <summary>To trec_eval, a negative grade marks an item that was to be judged, and that nobody assessed.</summary>
    public static bool IsAssessed(double grade) => grade >= 0;

    public bool IsRelevant(double grade) => grade >= relevanceLevel;

    /// <summary>Whether the item was assessed, and found not to be relevant.</summary>
    public bool IsRejected(double grade) => IsAssessed(grade) && !IsRelevant(grade);

    /// <summary>The grades down to a cut-off, or all of them.</summary>
    public ReadOnlySpan<double> Top(int? cutoff) => Retrieved[..Math.Min(cutoff ?? int.MaxValue, Retrieved.Length)];

    public int CountRelevant(ReadOnlySpan<double> grades) => CountAtLeast(relevanceLevel, grades);

    public int CountRejected(ReadOnlySpan<double> grades) => Math.Max(0, CountAtLeast(0, grades) - CountRelevant(grades));

    private static int CountAtLeast(double level, ReadOnlySpan<double> grades)
    {
        int count = 0;
        foreach (double grade in grades)
        {
            count += grade >= level ? 1 : 0;
        }

        return count;
    }
}
