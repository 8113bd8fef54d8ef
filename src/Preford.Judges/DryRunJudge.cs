using Preford.Studies;

namespace Preford.Judges;

/// <summary>Stands in for a judge, and skips every question, so that the questions and their tokens are only counted.</summary>
internal sealed class DryRunJudge(IJudge judge) : IJudge
{
    public JudgeKind Kind => judge.Kind;

    public string Name => judge.Name;

    public string Settings => judge.Settings;

    public int Concurrency => Environment.ProcessorCount;

    public Task<Answer> AskAsync(Question question, CancellationToken cancellation)
    {
        (long input, long output) = (judge as ChatJudge)?.ExpectedTokens(question) ?? default;
        return Task.FromResult(new Answer { IsSkipped = true, InputTokens = input, OutputTokens = output });
    }
}
