namespace Preford.Service;

/// <summary>Times as they are stored: whole microseconds since 1970.</summary>
internal static class Microseconds
{
    public static long Now(this TimeProvider clock) => Of(clock.GetUtcNow() - DateTimeOffset.UnixEpoch);

    public static long Of(TimeSpan span) => span.Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTime ToUtc(long moment) => DateTime.UnixEpoch.AddTicks(moment * TimeSpan.TicksPerMicrosecond);
}
