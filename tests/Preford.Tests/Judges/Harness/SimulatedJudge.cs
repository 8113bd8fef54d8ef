using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Tests.Judges.Harness;

/// <summary>A judge that answers by a function.</summary>
internal sealed class SimulatedJudge(Func<Question, Answer> answer) : IJudge
{
    private long _asked;

    public JudgeKind Kind { get; init; } = JudgeKind.Program;

    public string Name { get; init; } = "simulated";

    public int Concurrency { get; init; } = Environment.ProcessorCount;

    public long Asked => _asked;

    /// <summary>Gives recorded grades, and 0 where there is none.</summary>
    public static SimulatedJudge Replaying(Judgments grades) =>
        new(question => new() { Grade = GradeOf(grades, question.Query.Id, question.Item.Id) });

    /// <summary>
    /// Takes an item's grade plus a fixed N(0, 0.3²), and picks the left item if its lead plus N(0.2, 0.5²) is above 0.
    /// </summary>
    public static SimulatedJudge Comparing(Judgments grades, int seed) => new(question =>
    {
        (string query, string left, string right) = (question.Query.Id, question.Item.Id, question.Rival!.Id);
        double lead = Worth(grades, seed, query, left) - Worth(grades, seed, query, right);
        return new() { Winner = lead + 0.2 + 0.5 * Noise(seed, query, $"{left} {right}") > 0 ? Winner.Left : Winner.Right };
    });

    public static double GradeOf(Judgments grades, string query, string item) =>
        grades.Grades.GetValueOrDefault(query)?.GetValueOrDefault(item) ?? 0;

    public static double Worth(Judgments grades, int seed, string query, string item) =>
        GradeOf(grades, query, item) + 0.3 * Noise(seed, query, item);

    public Answer Ask(Question question)
    {
        Interlocked.Increment(ref _asked);
        return answer(question);
    }

    public Task<Answer> AskAsync(Question question, CancellationToken cancellation) => Task.FromResult(Ask(question));

    private static double Noise(int seed, string query, string subject)
    {
        var random = new SplitMix(seed, (long)StableHash.Of(query), (long)StableHash.Of(subject));
        return Gaussian.Draw(ref random);
    }
}
