using System.Runtime.InteropServices;

namespace Preford.Feedback;

/// <summary>Two different items met, and <paramref name="Winner"/> won, or neither did.</summary>
/// <param name="Winner">The item that won, or either item of a tie.</param>
/// <param name="Loser">The other.</param>
/// <param name="Weight">Finite, and 0 or more.</param>
/// <param name="IsTie">Whether it was a tie, which is half a win for each.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)] // There may be a hundred million.
internal readonly record struct Comparison(int Winner, int Loser, double Weight = 1, bool IsTie = false);
