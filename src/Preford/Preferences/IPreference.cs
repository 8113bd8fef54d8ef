namespace Preford.Preferences;

/// <summary>A preference function over the items 0 to <see cref="Count"/> − 1.</summary>
/// <remarks>Orderers need only its margins, PREF(u, v) − PREF(v, u).</remarks>
internal interface IPreference
{
    int Count { get; }

    /// <summary>PREF(u, v) − PREF(v, u).</summary>
    double Margin(int u, int v);

    /// <summary>Writes π(v) = Σᵤ Margin(v, u) for every item.</summary>
    void WritePotentials(Span<double> potentials);

    /// <summary>Adds Margin(item, v) to the potential of every v, which takes the item out of their sums.</summary>
    void AddMarginsOver(int item, Span<double> potentials);
}
