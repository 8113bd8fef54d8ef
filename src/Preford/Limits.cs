namespace Preford;

/// <summary>The sizes beyond which input is refused. The manual states each of them.</summary>
internal static class Limits
{
    public const int Rankers = 512;

    /// <summary>Distinct items in one pool, and so also entries in one ranking.</summary>
    public const int PoolItems = 1_000_000;

    /// <summary>Items in a matrix or in ballots, whose pairs are all tallied.</summary>
    public const int DenseItems = 5_000;

    /// <summary>Items in a pool that is fused by majority, which takes a vote on every pair.</summary>
    public const int MajorityItems = 20_000;

    /// <summary>Items in comparisons, which stay sparse.</summary>
    public const int ComparedItems = 10_000_000;

    /// <summary>Items of a list that a judge sorts, which have a covariance for every pair.</summary>
    public const int SortedItems = 1_000;

    public const int Comparisons = 100_000_000;

    /// <summary>Rankers of an online learner, whose state grows with their square.</summary>
    public const int OnlineRankers = 64;

    /// <summary>Characters in the name of such a ranker. Any file's name fits.</summary>
    public const int OnlineRankerName = 255;

    /// <summary>Items in one impression.</summary>
    public const int ShownItems = 1_000;

    /// <summary>Context labels in one model.</summary>
    public const int Contexts = 100;

    public const int ContextLength = 200;

    /// <summary>Signals in one query or one model, besides those of memory.</summary>
    public const int Signals = 1_000;

    public const int SignalName = 100;

    /// <summary>Characters in one value of a category.</summary>
    public const int CategoryLength = 200;

    /// <summary>Values of one category that get a weight. The rarer ones are not refused, and weigh 0.</summary>
    public const int WeightedValues = 1_000;

    /// <summary>The value of one click, cart or purchase.</summary>
    public const double EventValue = 1e9;

    /// <summary>Keys in one memory.</summary>
    public const int MemorySize = 5_000_000;

    /// <summary>The largest grade or weight, so that sums of them cannot overflow.</summary>
    public const double Magnitude = 1e15;

    /// <summary>The strength of exploration.</summary>
    public const double Exploration = 100;
}
