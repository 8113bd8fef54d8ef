namespace Preford.Features;

/// <summary>What the additive model reads from an item's place in one ranking. All are 0 for an unlisted item.</summary>
/// <remarks>The names, in camel case, are the keys of a ranker's weights in model files.</remarks>
internal enum Feature
{
    /// <summary>(s − min) ÷ (max − min) within the list; 1 if the list is constant.</summary>
    MinMax,

    /// <summary>Min-max ÷ (4 × its standard deviation in the list); 1 if the list is constant.</summary>
    Spread,

    /// <summary>(s − min) ÷ the ranker's mean (max − min) in training, capped at 3.</summary>
    Scale,

    /// <summary>2 ÷ (1 + rank).</summary>
    Rank1,

    /// <summary>11 ÷ (10 + rank).</summary>
    Rank10,

    /// <summary>61 ÷ (60 + rank).</summary>
    Rank60,
}
