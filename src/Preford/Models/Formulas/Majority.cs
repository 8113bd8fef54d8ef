using System.Numerics;
using System.Numerics.Tensors;
using Preford.Preferences;

namespace Preford.Models.Formulas;

/// <summary>The outcome of a vote on each pair: a margin of 1 for the winner however narrow the win, and 0 for a tie.</summary>
internal sealed class Majority(Vote vote, int voters) : IPreference
{
    // A vote rounds each weight to a multiple of 2⁻³⁰, which must not decide a tie such as 1 + 2 against 3.
    private readonly double _rounding = (double)voters / (1 << 30);

    public int Count => vote.Count;

    public double Margin(int u, int v) => vote.Margin(u, v) is var margin && Math.Abs(margin) > _rounding ? Math.Sign(margin) : 0;

    public void WritePotentials(Span<double> potentials)
    {
        potentials.Clear();
        for (int item = 0; item < Count; item++)
        {
            AddMarginsOver(item, potentials);
        }

        TensorPrimitives.Negate(potentials, potentials);
    }

    public void AddMarginsOver(int item, Span<double> potentials)
    {
        using var margins = new Scratch<double>(Count);
        margins.Span.Clear();
        vote.AddMarginsOver(item, margins.Span);
        Vector<double> rounding = new(_rounding), one = Vector<double>.One;
        for (int other = 0; other < potentials.Length; other += Vector<double>.Count)
        {
            Vector<double> margin = Lanes.Load<double>(margins.Span, other);
            Vector<double> outcome =
                (Vector.GreaterThan<double>(margin, rounding) & one) - (Vector.LessThan<double>(margin, -rounding) & one);
            Lanes.Store(Lanes.Load<double>(potentials, other) + outcome, potentials, other);
        }
    }
}
