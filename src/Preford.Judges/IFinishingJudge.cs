namespace Preford.Judges;

/// <summary>A judge that can still take answers back after its last one.</summary>
internal interface IFinishingJudge
{
    /// <summary>Is called when nothing more will be asked. It may throw <see cref="WithdrawalException"/>.</summary>
    Task FinishAsync(CancellationToken cancellation);
}

/// <summary>A judge takes back its last answer, or with a reason all the answers of this run.</summary>
internal sealed class WithdrawalException(string? reason = null) : IOException(reason)
{
    public bool IsUndo { get; } = reason is null;
}
