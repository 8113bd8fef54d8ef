using Preford.Formats.Text;
using Preford.Service.Storage;

namespace Preford.Service.Impressions;

/// <summary>Finds an impression that a request names, though it may still be queued on this replica or on another.</summary>
internal sealed class ImpressionFinder(Database database, ImpressionWriter writer, TimeProvider clock)
{
    // Milliseconds between attempts. A replica writes its queue every 20, and is back within about a second after an outage.
    private static readonly int[] Pauses = [10, 20, 40, 80, 150, 300, 400, 500, 500];

    // Except in an outage, an impression that is older than this is in no queue.
    private static readonly long Recent = Microseconds.Of(TimeSpan.FromSeconds(10));

    public static ImpressionId Parse(string text) => ImpressionId.Parse(text) ?? throw Unknown(text);

    public Task<ImpressionRow> FindAsync(ImpressionId id) =>
        WhenLoggedAsync(id, () => database.ReadAsync(session => session.FindImpressionAsync(id)));

    /// <summary>Runs work in a transaction that locks the impression's row.</summary>
    public Task<T> ChangeAsync<T>(ImpressionId id, Func<Session, ImpressionRow, Task<T>> work)
        where T : class =>
        WhenLoggedAsync(id, () => database.WriteAsync(async session =>
            await session.LockImpressionAsync(id) is { } row ? await work(session, row) : null));

    private static RefusalException Unknown(string id) => RefusalException.NotFound(
        $"There is no impression {Excerpt.Quoted(id)}. Give one that /v1/rank returned, and that has not expired.");

    private async Task<T> WhenLoggedAsync<T>(ImpressionId id, Func<Task<T?>> attempt)
        where T : class
    {
        await writer.FlushAsync(id);
        T? found = await attempt();
        bool mayArrive = found is null && await MayArriveAsync(id);
        for (int retry = 0; found is null && mayArrive && retry < Pauses.Length; retry++)
        {
            await Task.Delay(Pauses[retry]);
            found = await attempt();
        }

        // A caller does not retry a 404, so answer 503 while the impression may still arrive.
        return found ?? throw (mayArrive
            ? new RefusalException(
                StatusCodes.Status503ServiceUnavailable, "The impression is not logged yet. Try again shortly.")
            : Unknown(id.ToString()));
    }

    private async Task<bool> MayArriveAsync(ImpressionId id) =>
        database.IsShared
        && (Math.Abs((double)clock.Now() - id.ShownAt) < Recent || database.FailedRecently)
        && await database.ReadAsync(session => session.HasModelAsync(id.Model));
}
