namespace Preford.Search;

/// <summary>The sizes beyond which a search is refused. The manual states each of them.</summary>
internal static class SearchLimits
{
    public const int TemplateLength = 1_000;

    /// <summary>The characters in what fills one slot.</summary>
    public const int SlotLength = 2_000;

    /// <summary>The hits that one ranker is asked for.</summary>
    public const int Depth = 10_000;

    /// <summary>The passages with a vector in one embedded index. Every search reads them all.</summary>
    public const int Passages = 1_000_000;

    public const int Dimensions = 16_384;
}
