using ICU4N.Text;

namespace Preford;

/// <summary>Unicode's normalization forms.</summary>
/// <remarks>
/// ICU4N looks for its tables in a satellite assembly, which a native program cannot load. So they are given to it.
/// </remarks>
internal static class NormalForms
{
    public static Normalizer2 C { get; } = Load("nfc", Normalizer2Mode.Compose);

    public static Normalizer2 D { get; } = Load("nfc", Normalizer2Mode.Decompose);

    public static Normalizer2 KC { get; } = Load("nfkc", Normalizer2Mode.Compose);

    public static Normalizer2 KCCaseFold { get; } = Load("nfkc_cf", Normalizer2Mode.Compose);

    private static Normalizer2 Load(string name, Normalizer2Mode mode)
    {
        using Stream table = typeof(NormalForms).Assembly.GetManifestResourceStream($"{name}.nrm")!;
        return Normalizer2.GetInstance(table, name, mode);
    }
}
