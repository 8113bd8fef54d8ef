using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Weighted pairs "u over v" among the items of one pool.</summary>
internal interface IFeedback
{
    /// <summary>The pairs' summed weight: the paper's |F|. Feedback of weight 0 is empty, and teaches nothing.</summary>
    double Weight { get; }

    /// <summary>The judgments that the pairs come from, if they do.</summary>
    PoolGrades? Grades { get; }

    /// <summary>The pairs that were stated one by one. Judgments state none.</summary>
    ReadOnlySpan<Pair> Pairs { get; }

    /// <summary>The impressions that the pairs come from, if they do.</summary>
    IReadOnlyList<ClickedList> Impressions { get; }

    /// <summary>Loss(R, F) = Σ weight · (1 − R(u, v)) ÷ |F|, for the rank ordering R of one ranker; 0 if F is empty.</summary>
    /// <remarks>Cohen, Schapire and Singer, Eq. 1.</remarks>
    double Loss(Column column, Unlisted unlisted);
}
