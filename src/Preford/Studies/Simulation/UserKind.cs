namespace Preford.Studies;

/// <summary>The ways in which a <see cref="SimulatedUser"/> reads and clicks.</summary>
internal enum UserKind
{
    /// <summary>Reads every hit, and never clicks one that is not relevant.</summary>
    Perfect,

    /// <summary>Looks for one answer, and mostly stops on finding it.</summary>
    Navigational,

    /// <summary>Clicks freely, even on what is not relevant, and tends to read on.</summary>
    Informational,

    /// <summary>Looks at position k with probability 1 ÷ k, whatever came before, and clicks like the navigational one.</summary>
    Position,
}
