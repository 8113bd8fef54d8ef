namespace Preford.Models.Formulas;

/// <summary>Every fusion method.</summary>
internal static class FusionMethods
{
    public static IReadOnlyList<FusionMethod> All { get; } =
    [
        ReciprocalRankFusion.Method, CombSum.Method, Blend.Method,
        CombMnz.Method, CombGmnz.Method, CombAnz.Method, CombMax.Method, CombMin.Method, CombMed.Method,
        Isr.Method, LogIsr.Method, LogNIsr.Method, RankBiasedCentroid.Method,
        BordaFuse.Method, CondorcetFuse.Method, Copeland.Method,
        ReciprocalRankFusion.Weighted, CombSum.Weighted, Wmnz.Method, Mixed.Method,
        BordaFuse.Weighted, CondorcetFuse.Weighted, Copeland.Weighted,
        PosFuse.Method, ProbFuse.Method, SegFuse.Method, SlideFuse.Method, MapFuse.Method, BayesFuse.Method,
    ];

    public static FusionMethod Named(string name) => Names.Find(All, name, "method", method => [method.Name, .. method.Aliases]);
}
