namespace Preford.Ordering;

/// <summary>When an anytime solver must return its best result: after some time, or on cancellation.</summary>
internal readonly struct Deadline(TimeProvider clock, double seconds, CancellationToken cancellation)
{
    private readonly long _start = clock.GetTimestamp();

    public static Deadline None => new(TimeProvider.System, double.PositiveInfinity, CancellationToken.None);

    public CancellationToken Cancellation => cancellation;

    public bool HasPassed => SecondsLeft <= 0;

    /// <summary>Infinite if there is no time limit, and 0 once it is cancelled.</summary>
    public double SecondsLeft => cancellation.IsCancellationRequested ? 0 : Math.Max(0, seconds - SecondsUsed);

    public double SecondsUsed => clock.GetElapsedTime(_start).TotalSeconds;

    /// <summary>From 0 at the start to 1 at the end.</summary>
    public double FractionUsed => HasPassed ? 1 : Math.Min(1, SecondsUsed / seconds);

    /// <summary>A deadline that starts now, and has a share of the time that is left.</summary>
    public Deadline Share(double fraction) => new(clock, SecondsLeft * fraction, cancellation);

    /// <summary>The same deadline under another token, which must be linked to this one's.</summary>
    public Deadline With(CancellationToken linked) => new(clock, SecondsLeft, linked);
}
