using Preford.Benchmarks.Harness;
using Preford.Feedback;
using Preford.Formats;
using Preford.Learning;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Benchmarks.Ordering;

/// <summary>The people of one file, split at random into a tuning group, a test group and the voters.</summary>
internal sealed class SushiPanel
{
    private const int TuningPeople = 300;
    private const int TestedPeople = 1000;

    // The default orderer would take too long for thousands of orders of 100 items.
    private static readonly Orderer Orderer = new(OrderMethod.SccGreedy);

    private readonly BallotVotes _voters;
    private readonly VoteGraph _consensus;

    public SushiPanel(string path)
    {
        var votes = (BallotVotes)VoteFiles.Read(path, new(), RealData.Quiet);
        Ballot[] people =
            [.. votes.Ballots.SelectMany(ballot => Enumerable.Repeat(ballot with { Voters = 1 }, (int)ballot.Voters))];
        new SplitMix(seed: 0).Shuffle<Ballot>(people);
        Tuning = people[..TuningPeople];
        Tested = people[TuningPeople..(TuningPeople + TestedPeople)];
        _voters = votes with { Ballots = people[(TuningPeople + TestedPeople)..] };
        _consensus = VoteGraph.Of(Tally.Of(_voters, Unlisted.Abstain));
    }

    public IReadOnlyList<string> Names => _voters.Names;

    public Ballot[] Tuning { get; }

    public Ballot[] Tested { get; }

    /// <summary>For each person, the share of their held-out pairs that the unweighted consensus gets right.</summary>
    public double[] ConsensusAccuracy(Person[] people)
    {
        int[] places = Places(_consensus);
        return Array.ConvertAll(people, person => person.Accuracy(places));
    }

    /// <summary>The same for each person's own order.</summary>
    public double[] PersonalAccuracy(Person[] people, double beta) =>
        Cores.Map(people, person => person.Accuracy(Places(GraphFor(person, beta))), CancellationToken.None);

    // Ties are broken as in the consensus, since fitting strengths for each person would take most of the time.
    private VoteGraph GraphFor(Person person, double beta) => new(
        Tally.Of(_voters, Unlisted.Abstain, VoterWeights.Learn(_voters, person.Feedback, beta, Unlisted.Abstain)),
        _consensus.Items);

    private int[] Places(VoteGraph votes)
    {
        string[] order = Array.ConvertAll(Orderer.Order(votes.Graph, Deadline.None), item => votes.Names[item]);
        return [.. Names.Select(name => Array.IndexOf(order, name))];
    }
}
