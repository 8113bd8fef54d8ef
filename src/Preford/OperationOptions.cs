namespace Preford;

/// <summary>What the options of every call that reads, writes, evaluates, fuses or learns have in common.</summary>
public abstract record OperationOptions
{
    private protected OperationOptions()
    {
    }

    /// <summary>Takes each warning as it is found, one at a time, in an order that depends on the input alone.</summary>
    public Action<InputWarning>? OnWarning { get; init; }

    /// <summary>Takes the fraction of the work that is done, from 0 to 1, on any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The context of one call, which also adds its warnings to <paramref name="kept"/>.</summary>
    internal WorkContext Begin(List<InputWarning>? kept, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(Warn, done => Progress?.Report(done), cancellation);

        void Warn(InputWarning warning)
        {
            kept?.Add(warning);
            OnWarning?.Invoke(warning);
        }
    }
}
