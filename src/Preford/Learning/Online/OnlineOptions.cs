using Preford.Models;

namespace Preford.Learning.Online;

/// <summary>The settings of the default online learner.</summary>
public sealed record OnlineOptions
{
    /// <summary>
    /// A model from <see cref="Learner.Additive"/> or <c>preford learn</c> to go on from. Without one, rankers start equal.
    /// </summary>
    public Model? Start { get; init; }

    /// <summary>
    /// How much hits of nearly equal score are shuffled, which helps to tell their worth from their position. The default is 1,
    /// 0 turns it off, and the most is 100. The shuffling shrinks as the learner grows sure, to about a sixth.
    /// </summary>
    /// <exception cref="InvalidInputException">The value is outside [0, 100].</exception>
    public double Exploration
    {
        get;
        init => field = value is >= 0 and <= Limits.Exploration
            ? value
            : throw new InvalidInputException(
                Invariant($"The exploration is {value}. Give it a number from 0 to 100; 1 is usual."));
    } = 1;

    /// <summary>The seed of the exploration.</summary>
    public int Seed { get; init; }
}
