using Preford.Feedback;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Turns voters' numbers into ballots, once it is clear whether they are ranks or ratings.</summary>
internal static class CellReadings
{
    private const int ItemsShown = 5;

    /// <summary>The ballots.</summary>
    /// <param name="text">The file.</param>
    /// <param name="names">The items.</param>
    /// <param name="voters">Their numbers.</param>
    /// <param name="places">How well those suit places.</param>
    /// <param name="given">What the numbers are, if that is settled.</param>
    /// <param name="named">What the header calls them.</param>
    public static BallotVotes Choose(
        TextInput text, IReadOnlyList<string> names, Marks[] voters, PlaceFit places, CellMeaning? given, CellMeaning? named)
    {
        Fit fit = places.Fit;
        bool zeroIsUnranked = fit > Fit.Unlikely && places.HasZeros && !places.CountsFromZero;
        Lazy<BallotVotes> As(CellMeaning meaning) => new(() => new(names,
            [.. voters.Where(voter => voter.Voters > 0)
                .Select(voter => voter.ToBallot(meaning, zeroIsUnranked && meaning == CellMeaning.Ranks))]));

        // A name raises the fit by one step: it settles a doubt, and against the numbers it only raises one.
        bool isRaised = named == CellMeaning.Ranks && fit < Fit.Plain && !(places.CountsFromZero && fit == Fit.Plausible);
        Reading<Lazy<BallotVotes>>
            ranks = new(As(CellMeaning.Ranks), "ranks, where smaller is better", isRaised ? fit + 1 : fit),
            ratings = new(
                As(CellMeaning.Ratings), "ratings, where larger is better",
                named == CellMeaning.Ratings ? Fit.Plain : Fit.Plausible);
        var chosen = given is not null ? (given == CellMeaning.Ranks ? ranks : ratings) : Readings.Choose(
            [ranks, ratings],
            $"{text.Name}: its numbers may be ranks or ratings.",
            votes => Leaders(votes.Value),
            new Remedy.ChooseCells(),
            agree: (one, _) => one.Value.Ballots.All(ballot => ballot.Ranks.All(rank => rank == 1)) && !places.HasZeros);

        if (chosen == ranks && places.HasZeros && fit > Fit.Unlikely)
        {
            text.WarnOfFile(zeroIsUnranked
                ? "a 0 among the places is read as unranked. If it is a place or a number of points, add 1 to every number."
                : "0 is read as the first place. If it means unranked, empty those cells.");
        }

        if (given is null && named is null && chosen == ratings)
        {
            text.WarnOfFile(
                "the numbers are not places 1, 2, 3…, so they are read as ratings, where larger is better.",
                new Remedy.ConfirmCells());
        }
        else if (given is null && named is null && (places.HasGaps || zeroIsUnranked))
        {
            text.WarnOfFile("some places are missing, but the numbers are read as ranks.", new Remedy.ChooseCells());
        }

        return chosen.Value.Value;
    }

    /// <summary>The first items by a rough count, to show where a reading leads.</summary>
    public static string Leaders(BallotVotes votes)
    {
        double[] points = new double[votes.Names.Count];
        foreach (var ballot in votes.Ballots.Where(ballot => ballot.Items.Length > 0))
        {
            double middle = ballot.Ranks.Average();
            foreach (var (item, rank) in ballot.Items.Zip(ballot.Ranks))
            {
                points[item] += (middle - rank) * ballot.Voters;
            }
        }

        return Listed([.. votes.Names.Index().OrderByDescending(item => points[item.Index]).Select(item => item.Item)]);
    }

    public static string Listed(IReadOnlyList<string> names) => Words.Some(names, ItemsShown, name => Excerpt.Quoted(name));
}
