namespace Preford.Experiments;

/// <summary>The orderers that <see cref="OrderingExperiment"/> compares.</summary>
internal enum OrderingContender
{
    Greedy,

    /// <summary>Greedy within every component, as in the paper's figures.</summary>
    SccGreedy,

    /// <summary><see cref="Ordering.OrderMethod.SccGreedy"/>, which solves components of up to five items.</summary>
    SccEnumerated,

    Random,

    Search,

    Exact,
}
