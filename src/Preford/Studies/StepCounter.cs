namespace Preford.Studies;

/// <summary>Reports the fraction of some work that is done. Any thread may count a step, and the fraction never falls.</summary>
internal sealed class StepCounter(int total, Action<double> progress)
{
    private readonly Lock _gate = new();
    private int _done;

    /// <summary>Counts the steps that gave a result, and passes the result on.</summary>
    public T Count<T>(T result, int steps = 1)
    {
        lock (_gate)
        {
            _done += steps;
            progress((double)_done / total);
        }

        return result;
    }
}
