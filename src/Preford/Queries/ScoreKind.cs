namespace Preford.Rankings;

/// <summary>What the numbers of a ranking meant when it was given.</summary>
internal enum ScoreKind
{
    HigherIsBetter,

    /// <summary>Distances. A column holds them negated.</summary>
    LowerIsBetter,

    /// <summary>The ranking was only an order. A column holds minus the rank.</summary>
    None,
}

/// <summary>How messages speak of a <see cref="ScoreKind"/>.</summary>
internal static class ScoreKindWords
{
    public static string Describe(this ScoreKind kind) => kind switch
    {
        ScoreKind.None => "no scores",
        ScoreKind.LowerIsBetter => "distances (lower is better)",
        _ => "scores (higher is better)",
    };
}
