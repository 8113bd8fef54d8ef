namespace Preford.Models.Engines;

/// <summary>What a technique reads from a ranking. Each asks more of a run than the one before.</summary>
internal enum Reading
{
    /// <summary>Only the order, so any run will do.</summary>
    Ranks,

    /// <summary>Scores, but not where their zero lies, so a run may have negative ones. Distances will not do.</summary>
    ScoreGaps,

    /// <summary>The engine's very scores, measured from 0.</summary>
    Scores,
}
