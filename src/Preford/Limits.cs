namespace Preford;

/// <summary>The sizes beyond which input is refused. The manual states each of them.</summary>
internal static class Limits
{
    public const int Rankers = 512;

    /// <summary>Distinct items in one pool, and so also entries in one ranking.</summary>
    public const int PoolItems = 1_000_000;

    /// <summary>The largest grade or weight, so that sums of them cannot overflow.</summary>
    public const double Magnitude = 1e15;
}
