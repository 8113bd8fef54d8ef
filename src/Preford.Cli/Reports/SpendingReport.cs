using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What asking a judge cost, or in a dry run what it would cost.</summary>
internal sealed record SpendingReport(JudgeTag Judge, Spending Spent, string Journal, bool IsDryRun)
{
    /// <summary>The judge, as a sentence names it.</summary>
    public static string NameOf(JudgeTag judge) => judge switch
    {
        { Kind: JudgeKind.Person, Name: Judges.PersonJudge.NoName } => "a person",
        { Kind: JudgeKind.Program } => $"the program {Printable.Of(judge.Name)}",
        _ => Printable.Of(judge.Name),
    };

    public string ToText()
    {
        string questions = Words.Count(Spent.Asked, "question")
            + (Spent.Queries > 1 ? $" about {Words.Queries(Spent.Queries)}" : "");
        string tokens = Spent.InputTokens + Spent.OutputTokens == 0
            ? ""
            : $", for {(IsDryRun ? "about " : "")}{Spent.InputTokens:N0} input and {Spent.OutputTokens:N0} output tokens";
        string reused = Spent.Reused == 0
            ? ""
            : $"{Words.Count(Spent.Reused, "more answer is", "more answers are")} taken from {Printable.Of(Journal)}.\n";
        return IsDryRun
            ? $"This would ask {NameOf(Judge)} up to {questions}{tokens}.\n{reused}Nothing was asked.\n"
            : $"Asked {NameOf(Judge)} {questions}{tokens}.\n{reused}";
    }

    /// <summary>In a dry run nothing is spent, and what would be is under "expected".</summary>
    public SpendingJson ToJson(int queries) => IsDryRun
        ? new($"{Judge}", queries, 0, Spent.Reused, 0, 0, 0, Journal, new(Spent.Asked, Spent.InputTokens, Spent.OutputTokens))
        : new(
            $"{Judge}", queries, Spent.Asked, Spent.Reused, Spent.Missing, Spent.InputTokens, Spent.OutputTokens, Journal, null);

    /// <summary>Prints a report. It goes to standard error if standard output holds the command's result.</summary>
    public void Show(CommandIo io, string report, bool isResult)
    {
        if (isResult || IsDryRun)
        {
            io.Terminal.Print(report);
        }
        else
        {
            Array.ForEach(report.Split('\n', StringSplitOptions.RemoveEmptyEntries), io.Terminal.Say);
        }
    }
}

internal record SpendingJson(
    string Judge,
    int Queries,
    long Asked,
    long Reused,
    long Missing,
    long InputTokens,
    long OutputTokens,
    string Journal,
    SpendingJson.Estimate? Expected)
{
    internal sealed record Estimate(long Questions, long InputTokens, long OutputTokens);
}

internal sealed record JudgeJson : SpendingJson
{
    public JudgeJson(SpendingReport spending, int queries, long grades)
        : base(spending.ToJson(queries)) => Grades = grades;

    public long Grades { get; }
}
