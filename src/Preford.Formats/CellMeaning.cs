namespace Preford.Formats;

/// <summary>What the numbers in a table of ballots are.</summary>
internal enum CellMeaning
{
    /// <summary>Smaller is better.</summary>
    Ranks,

    /// <summary>Larger is better.</summary>
    Ratings,
}
