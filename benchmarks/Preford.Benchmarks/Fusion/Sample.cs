namespace Preford.Benchmarks.Fusion;

/// <summary>The README's sample.</summary>
internal static class Sample
{
    public static void Write(string folder) => new SyntheticRuns(Queries: 120, Depth: 20, ScoreFormat: "0.0000").Write(folder);
}
