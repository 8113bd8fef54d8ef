using System.Text.RegularExpressions;
using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads BLT: the numbers of candidates and seats, withdrawals, ballots that end in 0, a 0, and the names.</summary>
internal sealed partial class BltReader(TextInput text)
{
    private readonly Queue<string> _words = [];

    [GeneratedRegex(@"\A(?>\s*\#.*\n)*(?>\s*)[0-9]+[ \t]+[0-9]+[ \t]*(\#.*)?\n(?>\s*\#.*\n)*(?>\s*)"
        + @"(-[0-9]+\s|(\(.*\)[ \t]*)?[0-9.]+[ \t]+([-0-9= \t]*[ \t])?0[ \t]*(\#.*)?\n|[0-9][0-9= \t]*\n[-0-9=\s]*\n0[ \t]*\n)")]
    public static partial Regex Start { get; }

    [GeneratedRegex("""(?<word>"(""|[^"])*"|[^\s"#(][^\s#]*)|\([^)]*\)|\#.*|(?<word>\S+)""", RegexOptions.ExplicitCapture)]
    private static partial Regex Word { get; }

    public static BallotVotes Read(TextInput text) => new BltReader(text).Read();

    private BallotVotes Read()
    {
        int count = DenseItems.ReadCount(text, Next());
        _ = Next();
        HashSet<int> withdrawn = [];
        List<(Marks Marks, long Line)> ballots = [];
        long entries = 0;
        for (string word; (word = Next()) != "0" || (_words.TryPeek(out string? next) && !next.StartsWith('"'));)
        {
            if (word.StartsWith('-'))
            {
                withdrawn.Add(CandidateOf(word[1..], count));
                continue;
            }

            ballots.Add((ReadBallot(word, count), text.Line));
            BallotEntries.Add(ref entries, Math.Max(1, ballots[^1].Marks.Cells.Count), text, text.Line);
        }

        string[] names = DenseItems.Distinct(text, [.. Enumerable.Range(0, count).Select(NextName)], first: 1);
        if (withdrawn.Count > 0)
        {
            text.WarnOfFile(
                $"those who withdrew are left out: {CellReadings.Listed([.. withdrawn.Select(item => names[item])])}.");
        }

        var builder = new BallotBuilder(text);
        int[] numbers = [.. names.Select((name, item) => withdrawn.Contains(item) ? -1 : builder.NumberOf(name, text.Line))];
        foreach (var (marks, line) in ballots)
        {
            var standing = marks.Cells.Where(cell => numbers[cell.Item] >= 0);
            builder.Add(standing.Select(cell => (cell.Value, names[cell.Item])), marks.Voters, line);
        }

        return builder.Build();
    }

    // A ballot ends at its 0, or with its line. A dash is a place that was skipped.
    private Marks ReadBallot(string weight, int count)
    {
        var marks = new Marks("")
        {
            Voters = Number.TryParse(weight, out double voters)
                ? Marks.CountOf(voters, text, text.Line)
                : throw text.Fault($"{Excerpt.Quoted(weight)} stands where a count of voters belongs. End the ballots with a 0."),
        };
        for (int place = 1; _words.TryDequeue(out string? word) && word != "0"; place++)
        {
            marks.Cells.AddRange(word == "-" ? [] : word.Split('=').Select(tied => ((double)place, CandidateOf(tied, count))));
        }

        return marks;
    }

    // A name without quotes takes the rest of its line.
    private string NextName(int item)
    {
        string name = Next();
        while (!name.StartsWith('"') && _words.TryDequeue(out string? word))
        {
            name += $" {word}";
        }

        name = name is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : name;
        return name.Length > 0 ? name : DenseItems.NameOf(item + 1);
    }

    private int CandidateOf(string word, int count) =>
        Number.TryParseCount(word, out long number) && number >= 1 && number <= count
            ? (int)number - 1
            : throw text.Fault(Invariant($"there is no candidate {Excerpt.Quoted(word)}. Use the numbers from 1 to {count}."));

    private string Next()
    {
        while (_words.Count == 0)
        {
            if (!text.TryReadLine(out var line))
            {
                throw text.Fault("the file ends too soon. After the ballots, give a line with 0, and each candidate's name.");
            }

            foreach (var word in Word.Matches(line.ToString()).Select(match => match.Groups["word"]).Where(word => word.Success))
            {
                _words.Enqueue(word.Value);
            }
        }

        return _words.Dequeue();
    }
}
