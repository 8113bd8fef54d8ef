using System.CommandLine;
using Preford.Cli.Inputs;
using Preford.Feedback;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Learning;
using Preford.Ordering.Voting;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The file of votes, and how to read and count it.</summary>
internal sealed class VoteFlags
{
    private readonly Argument<string[]> _path;
    private readonly Option<VoteFormat?> _format;
    private readonly Option<CellMeaning?> _cells;
    private readonly Option<RowMeaning?> _rows;
    private readonly Option<Unlisted?> _unlisted;
    private readonly Option<string?> _feedback;
    private readonly Option<double?> _beta;
    private readonly Option<bool> _intervals;

    public VoteFlags(Command command)
    {
        _path = command.Operands(
            "FILE", "Ballots, a table of ranks or ratings, comparisons or a matrix. Give - for standard input.");
        _format = command.Choice<VoteFormat>("--format", "The file's format. By default it is detected.");
        _cells = command.Choice<CellMeaning>("--cells", "Whether a table holds ranks (low is good) or ratings (high is good).");
        _rows = command.Choice<RowMeaning>("--rows", "Whether a table has a row for each item, or for each voter.");
        _unlisted = command.Choice<Unlisted>(
            "--unlisted", "Whether a ballot puts the items that it leaves out last, or abstains on them (the default).");
        _feedback = command.Text("--feedback", "PAIRS", "One person's comparisons. Voters who agree with them count for more.");
        _beta = command.Number(
            "--beta", $"Hedge's β for --feedback; lower trusts fewer voters. The default is {VoterWeights.DefaultBeta}.", 0, 1);
        _intervals = command.Switch("--intervals", "Give each item's 95% range of places, by resampling the votes.");
    }

    public string?[] Paths(ParseResult line) => [PathOf(line), line.GetValue(_feedback)];

    public CountedVotes Read(ParseResult line, CommandIo io)
    {
        string path = PathOf(line);
        string? feedback = line.GetValue(_feedback);
        if (feedback is null)
        {
            line.Refuse("without --feedback", _beta);
        }
        else if (feedback == "-" && path == "-")
        {
            throw new InvalidInputException("The votes and the feedback are both standard input. Give one of them as a file.");
        }

        var options = new VoteReadOptions(line.GetValue(_format), line.GetValue(_cells), line.GetValue(_rows));
        Votes votes = io.For("votes").Read("Reading votes", context => VoteFiles.Read(path, options, context));
        Unlisted unlisted = line.GetValue(_unlisted) ?? Unlisted.Abstain;
        if (votes is not BallotVotes)
        {
            line.Refuse($"with {path}, which holds no ballots", unlisted == Unlisted.Last ? [_feedback, _unlisted] : [_feedback]);
        }

        double[]? weights = feedback is null ? null : Weigh((BallotVotes)votes, feedback, line.GetValue(_beta), unlisted, io);
        io.Columns.ThrowIfUnused();
        Bootstrap? bootstrap = line.GetValue(_intervals) ? About(path, () => new Bootstrap(votes, unlisted, weights)) : null;
        Tally tally = io.Stage("Counting", _ => Tally.Of(votes, unlisted, weights, io.Cancellation));
        string? silent = votes is BallotVotes ballots ? CountedVotes.SilentBallots(ballots, unlisted) : null;
        return new(tally, votes is ComparisonVotes, HasLearnedWeights: weights is not null, bootstrap, silent);
    }

    private static double[] Weigh(BallotVotes ballots, string path, double? beta, Unlisted unlisted, CommandIo io)
    {
        var options = new VoteReadOptions { Format = VoteFormat.Comparisons };
        var pairs = (ComparisonVotes)io.For("feedback")
            .Read("Reading feedback", context => VoteFiles.Read(path, options, context));
        return About(path, () => VoterWeights.Learn(ballots, pairs, beta, unlisted, io.Cancellation));
    }

    private static T About<T>(string path, Func<T> work) => FileFault.Locating(work, message => new($"{path}: {message}"));

    private string PathOf(ParseResult line) => line.OnePath(_path, "file", "ballots or comparisons, or a matrix");
}
