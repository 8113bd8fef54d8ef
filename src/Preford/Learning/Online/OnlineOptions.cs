using System.Security.Cryptography;
using Preford.Features;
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

    /// <summary>
    /// Whether to remember feedback on items, on a query's items and on a user's tastes, and to order by it too.
    /// </summary>
    /// <remarks>A <see cref="Start"/> that has a memory brings it along, whatever this says.</remarks>
    public bool Remember { get; init; }

    /// <summary>The most keys that a new memory holds, at about 40 bytes each. The default is a million.</summary>
    /// <exception cref="InvalidInputException">The value is outside [100, 5,000,000].</exception>
    public int MemorySize { get; init => field = FeedbackMemory.CheckSize(value); } = FeedbackMemory.DefaultSize;

    /// <summary>The memory to add to, unless the start brings its own.</summary>
    internal FeedbackMemory? Memory { get; init; }

    internal FeedbackMemory? NewMemory() => Start?.Derived.Memory?.Copy()
        ?? Memory
        ?? (Remember ? new(RandomNumberGenerator.GetBytes(FeedbackMemory.KeyBytes), MemorySize) : null);
}
