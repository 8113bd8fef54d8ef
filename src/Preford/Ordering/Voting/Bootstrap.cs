using Preford.Feedback;
using Preford.Ordering.Search;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Ordering.Voting;

/// <summary>How far each item would move with another sample of as many voters or comparisons.</summary>
internal sealed class Bootstrap
{
    public const int Resamples = 200, MostItems = 500, MostDraws = 1_000_000;

    /// <summary>Pairs listed by all ballots together, each of which is counted again in every resample.</summary>
    public const long MostListedPairs = 200_000_000;

    /// <summary>2.5% of the resamples, which are left out at each end of a range.</summary>
    private const int Tail = Resamples / 40;
    private const int SearchIterations = 4;

    private readonly VoteSampler _sampler;
    private readonly Unlisted _unlisted;
    private readonly string[] _names;

    /// <summary>Prepares the votes, and refuses those that have nothing to resample or would take too long.</summary>
    public Bootstrap(Votes votes, Unlisted unlisted, IReadOnlyList<double>? ballotWeights = null)
    {
        if (votes is MatrixVotes)
        {
            throw new InvalidInputException(
                "Intervals resample voters or comparisons, and a matrix has neither. Give those, or do without intervals.");
        }

        Require(votes.Names.Count, MostItems, "items");
        int[] byName = NameOrder.Of(votes.Names), numbers = Sequences.Inverse(byName);
        if (votes is BallotVotes ballots)
        {
            double pairs = ballots.Ballots.Sum(ballot => ballot.Items.Length * (ballot.Items.Length - 1.0) / 2);
            Require(pairs, MostListedPairs, "pairs on the ballots");
            _sampler = VoteSampler.Of(ballots, ballotWeights, numbers);
        }
        else
        {
            Require(((ComparisonVotes)votes).Comparisons.Length, MostDraws, "votes");
            _sampler = VoteSampler.Of((ComparisonVotes)votes, numbers);
        }

        Require(_sampler.Size, MostDraws, "votes");
        (_unlisted, _names) = (unlisted, Array.ConvertAll(byName, item => votes.Names[item]));
    }

    /// <summary>The middle 95% of each item's places over all resamples, by name.</summary>
    public Dictionary<string, PlaceRange> Ranges(int seed, Action<double> progress, CancellationToken cancellation)
    {
        var random = new Random(seed);
        int[] seeds = [.. Enumerable.Range(0, Resamples).Select(_ => random.Next())];
        int[][] places = Cores.Map(seeds, own => PlacesInResample(own, cancellation), progress, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return _names.Index().ToDictionary(entry => entry.Item, entry => RangeOf(entry.Index), StringComparer.Ordinal);

        PlaceRange RangeOf(int item)
        {
            int[] sorted = [.. places.Select(resample => resample[item] + 1).Order()];
            return new(sorted[Tail], sorted[^(Tail + 1)]);
        }
    }

    private static void Require(double size, long limit, string what)
    {
        if (size > limit)
        {
            throw new InvalidInputException(
                Invariant($"Intervals would take too long: there are {size:N0} {what}, and their limit is {limit:N0}. ") +
                "Give fewer, or do without intervals.");
        }
    }

    /// <summary>A short search, without the bound on which an orderer would spend most of its time.</summary>
    private static int[] Search(ReducedGraph graph, int seed, Deadline deadline)
    {
        int[] greedy = FreePairs.Settle(graph, SccGreedyOrder.Unsettled(graph, largestEnumerated: 0));
        var start = new Solution(greedy, graph.NetAgreement(greedy), graph.TotalWeight);
        Solution found = start.IsOptimal ? start : new LocalSearch(graph).Improve(start, deadline, SearchIterations, seed);
        return FreePairs.Settle(graph, found.Order);
    }

    private int[] PlacesInResample(int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        (Votes votes, double[]? weights) = _sampler.Draw(random);

        // Ties go at random. A fixed rule would give a narrow range to an item about which nothing is known.
        int[] precedence = Sequences.UpTo(_names.Length);
        random.Shuffle(precedence);
        var resample = new VoteGraph(Tally.Of(votes, _unlisted, weights, cancellation), precedence);
        int[] order = Search(resample.Graph, seed, Deadline.None.With(cancellation));
        return Sequences.Inverse(Array.ConvertAll(order, item => resample.Items[item]));
    }
}

/// <summary>The places that an item may hold, counted from 1.</summary>
internal readonly record struct PlaceRange(int Best, int Worst);
