namespace Preford.Ordering;

/// <summary>How a preference is turned into an order. Finding the best order is NP-hard.</summary>
public enum OrderMethod
{
    /// <summary>Chooses a solver for each strongly connected component, and stops as soon as the optimum is proven.</summary>
    Auto,

    /// <summary>The paper's Greedy-Order, which reaches at least half of the optimal agreement.</summary>
    Greedy,

    /// <summary>The paper's SCC-Greedy-Order: greedy within each component, and exact in those of up to five items.</summary>
    SccGreedy,

    /// <summary>The paper's randomized method: the best of 10n random permutations and their reverses.</summary>
    Random,

    /// <summary>Local search, which goes on improving the order for as long as it is given.</summary>
    Search,

    /// <summary>Spends its time on a proof.</summary>
    Exact,
}
