using Preford.Learning.Online;

namespace Preford.Experiments;

/// <summary>The interleaved hits of one query. Keep it until the clicks are in.</summary>
public sealed class Draft<T>
{
    internal Draft(Impression<T> impression, Team[] teams) => (Impression, Teams) = (impression, teams);

    /// <summary>The hits to show, which an <see cref="OnlineLearner"/> can learn from too.</summary>
    /// <remarks>Two models' scores do not compare, so a hit's score is 1 ÷ its position.</remarks>
    public Impression<T> Impression { get; }

    /// <summary>The team that picked each hit.</summary>
    public IReadOnlyList<Team> Teams { get; }
}
