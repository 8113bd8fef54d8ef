using Preford.Feedback;
using Preford.Formats;

namespace Preford.Tests.Judges.Harness;

/// <summary>Crowd workers' comparisons of how hard texts are to read, and each text's true level.</summary>
internal sealed class ReadingLevel(string folder)
{
    private readonly Dictionary<string, string> _levels =
        File.ReadLines(Path.Combine(folder, "truth.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(c => c[0], c => c[1]);

    public ComparisonVotes Votes { get; } = (ComparisonVotes)VoteFiles.Read(
        Path.Combine(folder, "pairs.csv.gz"), new() { KeepsSources = true }, new(_ => { }, _ => { }, CancellationToken.None));

    /// <summary>The votes after a third of the judges are made to answer at random, and a tenth to reverse.</summary>
    public ComparisonVotes Spoiled(int seed)
    {
        var random = new Random(seed);
        int[] places = [.. Enumerable.Range(0, Votes.Sources!.Judges.Count)];
        random.Shuffle(places);
        return Votes with
        {
            Comparisons = Votes.Comparisons.ToArray().Zip(Votes.Sources.Rows, (one, source) =>
            {
                double share = (double)places[source.Judge] / places.Length;
                bool isTurned = share < 1.0 / 3 ? random.Next(2) == 0 : share >= 0.9;
                return isTurned ? new Comparison(one.Loser, one.Winner) : one;
            }).ToArray(),
        };
    }

    /// <summary>Of the pairs of different levels, the share that an order has right, with the hardest first.</summary>
    public double Accuracy(IEnumerable<string> order)
    {
        int[] levels = [.. order.Select(item => int.Parse(_levels[item], System.Globalization.CultureInfo.InvariantCulture))];
        return levels.SelectMany((upper, place) => levels.Skip(place + 1).Where(lower => lower != upper)
            .Select(lower => upper > lower ? 1.0 : 0)).Average();
    }
}
