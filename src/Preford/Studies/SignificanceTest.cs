namespace Preford.Studies;

/// <summary>The tests by which a <see cref="RunComparison"/> tells a difference from noise.</summary>
internal enum SignificanceTest
{
    T,
    Randomization,
    Sign,
    Tukey,
}
