namespace Preford.Formats;

/// <summary>The kinds of file that hold votes.</summary>
internal enum VoteFormat
{
    /// <summary>PrefLib's soc, soi, toc or toi, in the current layout or the old one.</summary>
    Preflib,

    /// <summary>A row for each item, and a column for each voter.</summary>
    Table,

    /// <summary>A row for each meeting of two items.</summary>
    Comparisons,

    /// <summary>LOLIB's n, and then n × n numbers.</summary>
    Matrix,
}
