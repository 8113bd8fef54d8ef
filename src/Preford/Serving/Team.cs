namespace Preford.Experiments;

/// <summary>A side in an <see cref="Interleaving"/>.</summary>
public enum Team
{
    /// <summary>Of a hit: both orders are the same down to it. Of a verdict: the clicks do not tell the two apart yet.</summary>
    Neither,

    /// <summary>The model that is on trial.</summary>
    Challenger,

    /// <summary>The model that it would replace.</summary>
    Incumbent,
}
