namespace Preford.Rankings;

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
