namespace Preford.Experiments.Findings;

/// <summary>What the metasearch experiment compares. In camel case, these are the keys of its report in JSON.</summary>
internal enum SearchSystem
{
    HedgeFull,
    HedgeClicks,

    /// <summary>The first shuffle alone, which shows how much the median over shuffles adds.</summary>
    HedgeClicksOnce,
    Additive,

    /// <summary>The additive learner without the engine's scores, which is all that Hedge gets.</summary>
    AdditiveOnOrders,
    Online,
    Untrained,
    Rrf,

    /// <summary>For each fold, the template with the highest MRR on the others.</summary>
    BestTemplate,
}
