namespace Preford.Models.Formulas;

/// <summary>What a method does with the rankers' weights.</summary>
internal enum Weighting
{
    /// <summary>It has no use for them.</summary>
    None,

    /// <summary>They may be given, and tuning leaves them equal.</summary>
    Given,

    /// <summary>They may be given, and tuning searches for them.</summary>
    Tuned,
}
