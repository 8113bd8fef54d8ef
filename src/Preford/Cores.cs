using System.Runtime.ExceptionServices;

namespace Preford;

/// <summary>Spreads independent work over all cores.</summary>
internal static class Cores
{
    /// <summary>Runs <paramref name="body"/> for 0 to count − 1. A failure comes out as itself, not as an aggregate.</summary>
    public static void For(int count, Action<int> body, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.For(0, count, options, body);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Maps every element, keeping their order.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> source, Func<T, TResult> map, CancellationToken cancellation)
    {
        var results = new TResult[source.Count];
        For(results.Length, i => results[i] = map(source[i]), cancellation);
        return results;
    }

    /// <summary>Maps every element, and reports the fraction that is done.</summary>
    public static TResult[] Map<T, TResult>(
        IReadOnlyList<T> source, Func<T, TResult> map, Action<double> progress, CancellationToken cancellation)
    {
        int done = 0;
        return Map(source, Counted, cancellation);

        TResult Counted(T element)
        {
            TResult result = map(element);
            progress((double)Interlocked.Increment(ref done) / source.Count);
            return result;
        }
    }
}
