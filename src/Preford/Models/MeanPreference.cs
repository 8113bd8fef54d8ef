using Preford.Preferences;

namespace Preford.Models;

/// <summary>An item's mean PREF over its pool, in which it ties with itself.</summary>
internal static class MeanPreference
{
    /// <summary>Σᵤ PREF(v, u) ÷ n = (weight + π(v) ÷ n) ÷ 2, for voters of this weight.</summary>
    public static double Of(double weight, double potential, int poolCount) => Math.Max(0, weight + potential / poolCount) / 2;

    /// <summary>One ranker's part of it, for each of the items.</summary>
    public static double[] MeanPreferences(this WeightedVote vote, int column, int[] items)
    {
        double[] potentials = new double[vote.Count];
        vote.AddPotentials(column, potentials);
        return Array.ConvertAll(items, item => Of(vote.WeightOf(column), potentials[item], vote.Count));
    }
}
