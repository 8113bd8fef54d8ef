using System.Numerics.Tensors;
using Preford.Evaluation;
using Preford.Feedback;
using Preford.Learning;

namespace Preford.Studies;

/// <summary>Ratings on the Elo scale from comparisons, with their intervals, the judges' worth, and what to ask next.</summary>
/// <remarks>
/// The mean rating is 1500, and a typical judge picks an item with 400 points more ten times as often. Intervals come from the
/// curvature of the loss at its minimum (Laplace's approximation), with the judges held as they were fitted.
/// </remarks>
internal sealed class Leaderboard
{
    public const double MeanRating = 1500;

    /// <summary>With more items than this, each interval takes the other items' ratings as known.</summary>
    public const int JointItems = 2000;

    private const int PairsToSuggest = 10, Neighbours = 20;

    private static readonly double PointsPerLogOdds = 400 / Math.Log(10);

    private readonly RatingLoss _loss;
    private readonly PairRecord[] _records;
    private readonly double[] _point, _curvatures;
    private readonly double[][]? _roots;

    public Leaderboard(ComparisonVotes votes, CancellationToken cancellation)
    {
        (string[] names, int[] itemNumbers) = Sorted(votes.Names);
        (string[] judges, int[] judgeNumbers) = Sorted(votes.Sources?.Judges is [_, ..] named ? named : [""]);
        _records = PairRecord.Of(votes, itemNumbers, judgeNumbers);
        (Comparisons, Ties) = (_records.Sum(record => record.Count), _records.Sum(record => record.Ties));
        if (Comparisons == 0)
        {
            throw new InvalidInputException("Every comparison has the weight 0. Give some a weight above 0.");
        }

        _loss = new(_records, names.Length, judges.Length);
        HasSides = votes.Sources is { HasSides: true };
        _point = _loss.Minimise(HasSides, cancellation);
        _curvatures = _loss.Curvatures(_point);
        _roots = names.Length <= JointItems ? CovarianceRoots(cancellation) : null;

        double typical = _records.Sum(record => record.Count * Math.Abs(_point[_loss.SlopeOf(record.Judge)])) / Comparisons;
        RatedItem[] items = RateItems(names, typical * PointsPerLogOdds);
        int[] order = [.. Enumerable.Range(0, items.Length).OrderByDescending(item => items[item].Rating)];
        Items = Array.ConvertAll(order, item => items[item]);
        LeaderChance = Gaussian.Below(Lead(order[0], order[1]) / Math.Sqrt(VarianceOfLead(order[0], order[1])));
        Judges = [.. RateJudges(judges, typical).OrderByDescending(judge => judge.Reliability)];
        Next = [.. NextPairs(order, typical).Select(pair => new SuggestedPair(
            names[pair.One], names[pair.Other], Math.Round(1 / (1 + Math.Exp(-typical * Lead(pair.One, pair.Other))), 4)))];
    }

    /// <summary>Best first, and by name where ratings are equal.</summary>
    public IReadOnlyList<RatedItem> Items { get; }

    /// <summary>Most reliable first. Comparisons that name no judge have one whose name is empty.</summary>
    public IReadOnlyList<RatedJudge> Judges { get; }

    /// <summary>The pairs whose comparison would teach most. They share no item.</summary>
    public IReadOnlyList<SuggestedPair> Next { get; }

    public double Comparisons { get; }

    public double Ties { get; }

    /// <summary>Whether the comparisons say which item was on the left, without which no lean can be seen.</summary>
    public bool HasSides { get; }

    /// <summary>How probable it is that the first item is truly stronger than the second.</summary>
    public double LeaderChance { get; }

    private static (string[] Names, int[] Numbers) Sorted(IReadOnlyList<string> names)
    {
        int[] order = [.. Enumerable.Range(0, names.Count).OrderBy(one => names[one], ByteOrder.Instance)];
        int[] numbers = Sequences.UpTo(order.Length);
        string[] sorted = Array.ConvertAll(order, one => names[one]);
        Array.Sort(order, numbers);
        return (sorted, numbers);
    }

    /// <summary>A vector for each item, whose dot products are the covariances of the strengths.</summary>
    private double[][] CovarianceRoots(CancellationToken cancellation)
    {
        int size = _loss.Items;
        double[] precision = new double[size * size];
        foreach (PairRecord record in _records)
        {
            double information = _loss.Information(_point, record) * Math.Pow(_point[_loss.SlopeOf(record.Judge)], 2);
            precision[record.Left * size + record.Right] -= information;
            precision[record.Right * size + record.Left] -= information;
        }

        // Only leads are observed. Pinning the mean takes its variance out of every interval, and changes no lead.
        double pin = _curvatures.Take(size).Average() * 1e4 / size;
        for (int item = 0; item < size; item++)
        {
            precision[item * size + item] = _curvatures[item];
        }

        TensorPrimitives.Add(precision, pin, precision);
        return Cholesky.InverseColumns(Cholesky.Factor(precision, size, cancellation), size, cancellation);
    }

    private double Lead(int one, int other) => _point[one] - _point[other];

    private double VarianceOfLead(int one, int other) => _roots is null
        ? 1 / _curvatures[one] + 1 / _curvatures[other]
        : Math.Pow(TensorPrimitives.Distance<double>(_roots[one], _roots[other]), 2);

    private RatedItem[] RateItems(string[] names, double points)
    {
        var counts = new (double Wins, double Ties, double Losses)[names.Length];
        foreach ((_, int left, int right, double leftWins, double rightWins, double ties) in _records)
        {
            counts[left] = (counts[left].Wins + leftWins, counts[left].Ties + ties, counts[left].Losses + rightWins);
            counts[right] = (counts[right].Wins + rightWins, counts[right].Ties + ties, counts[right].Losses + leftWins);
        }

        double mean = _point.Take(names.Length).Average();
        return [.. names.Select((name, item) =>
        {
            double rating = MeanRating + points * (_point[item] - mean);
            double error = _roots is null ? 1 / Math.Sqrt(_curvatures[item]) : TensorPrimitives.Norm<double>(_roots[item]);
            double reach = Gaussian.Critical95 * points * error;
            (double wins, double ties, double losses) = counts[item];
            return new RatedItem(
                name, Math.Round(rating, 2), Math.Round(rating - reach, 2), Math.Round(rating + reach, 2), wins, ties, losses);
        })];
    }

    private IEnumerable<RatedJudge> RateJudges(string[] names, double typical)
    {
        double[] counts = new double[names.Length];
        Array.ForEach(_records, record => counts[record.Judge] += record.Count);
        return names.Select((name, judge) =>
        {
            double slope = _point[_loss.SlopeOf(judge)] / typical;
            double reach = names.Length > 1 ? Gaussian.Critical95 / Math.Sqrt(_curvatures[_loss.SlopeOf(judge)]) / typical : 0;
            double? lean = HasSides ? Math.Round(PointsPerLogOdds * _point[_loss.LeanOf(judge)], 2) : null;
            return new RatedJudge(
                name, counts[judge], Math.Round(slope, 4), Math.Round(slope - reach, 4), Math.Round(slope + reach, 4), lean);
        });
    }

    // An answer's information about a lead is p(1 − p), which is worth most where the lead's variance is large.
    private List<(int One, int Other)> NextPairs(int[] order, double typical) => PairChoice.Disjoint(
        from place in Enumerable.Range(0, order.Length)
        from other in order.Skip(place + 1).Take(Neighbours)
        let closeness = Math.Pow(Math.Cosh(typical * Lead(order[place], other) / 2), -2)
        select (order[place], other, closeness * VarianceOfLead(order[place], other)),
        PairsToSuggest);
}

/// <summary>An item's rating, its 95% interval, and its record.</summary>
internal sealed record RatedItem(string Item, double Rating, double Low, double High, double Wins, double Ties, double Losses);

/// <summary>What a judge's answers are worth.</summary>
/// <param name="Judge">Its name.</param>
/// <param name="Comparisons">How many it made.</param>
/// <param name="Reliability">1 for a typical judge, 0 for one who answers at random, and below 0 for one who reverses.</param>
/// <param name="Low">The lower end of the reliability's 95% interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Lean">The points that it gives an item for being on the left, if the sides are known.</param>
internal sealed record RatedJudge(string Judge, double Comparisons, double Reliability, double Low, double High, double? Lean);

/// <summary>A pair to ask about, and the chance that the left one wins, unless they tie.</summary>
internal sealed record SuggestedPair(string Left, string Right, double Chance);
