namespace Preford.Models.Engines;

/// <summary>How weights enter a technique.</summary>
internal enum WeightForm
{
    /// <summary>A weight multiplies a normalised term.</summary>
    Factor,

    /// <summary>A weight multiplies a raw score, and so must also make up for the ranker's scale.</summary>
    RawFactor,

    /// <summary>A weight divides the rank, so that the weights' common scale matters too.</summary>
    RankDivisor,

    /// <summary>The technique takes no weights.</summary>
    None,
}
