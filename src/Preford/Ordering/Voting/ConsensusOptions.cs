using Preford.Rankings;

namespace Preford.Ordering.Voting;

/// <summary>How a <see cref="Consensus"/> is found.</summary>
public sealed record ConsensusOptions
{
    internal const double DefaultSeconds = 10, DefaultExactSeconds = 120;

    /// <summary>The orderer. The default stops as soon as it has proven the optimum.</summary>
    public OrderMethod Method { get; init; }

    /// <summary>What a ballot says about the items that it leaves out. By default it abstains.</summary>
    public Unlisted Unlisted { get; init; } = Unlisted.Abstain;

    /// <summary>
    /// When to settle for the best order so far. The default is 10 seconds, or 2 minutes for <see cref="OrderMethod.Exact"/>,
    /// or no limit for <see cref="OrderMethod.Search"/> with <see cref="Iterations"/>.
    /// </summary>
    public TimeSpan? Time
    {
        get;
        init => field = value < TimeSpan.Zero ? throw new InvalidInputException($"The time is {value}. Give 0 or more.") : value;
    }

    /// <summary>A fixed effort for the search, with which the same <see cref="Seed"/> gives the same order.</summary>
    public int? Iterations
    {
        get;
        init => field = value < 1 ? throw new InvalidInputException($"The iterations are {value}. Give 1 or more.") : value;
    }

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The clock that measures <see cref="Time"/>.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    internal IExactSolver? ExactSolver { get; init; }

    internal Orderer Orderer => new(Method) { Seed = Seed, Iterations = Iterations, ExactSolver = ExactSolver };

    /// <summary>A deadline that starts now.</summary>
    internal Deadline Start(CancellationToken cancellation) => new(Clock, Time?.TotalSeconds ?? SecondsByDefault, cancellation);

    private double SecondsByDefault => Method switch
    {
        OrderMethod.Exact => DefaultExactSeconds,
        OrderMethod.Search when Iterations is not null => double.PositiveInfinity,
        _ => DefaultSeconds,
    };
}
