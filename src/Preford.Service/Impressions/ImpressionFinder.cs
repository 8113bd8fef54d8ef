using Preford.Formats.Text;
using Preford.Service.Storage;

namespace Preford.Service.Impressions;

/// <summary>Finds an impression that a request names, though it may still be queued on this replica or on another.</summary>
internal sealed class ImpressionFinder(Database database, ImpressionWriter writer, TimeProvider clock)
{
    // Milliseconds between looks. A replica writes its queue every 20, and is back within about a second after an outage.
    private static readonly int[] Pauses = [10, 20, 40, 80, 150, 300, 400, 500, 500];

    // A queue can hold an impression for longer only in an outage.
    private static readonly long Recent = Microseconds.Of(TimeSpan.FromSeconds(10));

    public static ImpressionId Parse(string text) => ImpressionId.Parse(text) ?? throw Unknown(text);

    public Task<ImpressionRow> FindAsync(ImpressionId id) =>
        WhenThereAsync(id, () => database.ReadAsync(session => session.FindImpressionAsync(id)));

    /// <summary>Does some work in a transaction that holds the impression's row.</summary>
    public Task<T> ChangeAsync<T>(ImpressionId id, Func<Session, ImpressionRow, Task<T>> work)
        where T : class =>
        WhenThereAsync(id, () => database.WriteAsync(async session =>
            await session.LockImpressionAsync(id) is { } row ? await work(session, row) : null));

    private static RefusalException Unknown(string id) => RefusalException.NotFound(
        $"There is no impression {Excerpt.Quoted(id)}. Give one that /v1/rank returned, and that has not expired.");

    private async Task<T> WhenThereAsync<T>(ImpressionId id, Func<Task<T?>> attempt)
        where T : class
    {
        await writer.FlushAsync(id);
        T? found = await attempt();
        bool mayArrive = found is null && await MayArriveAsync(id);
        for (int look = 0; found is null && mayArrive && look < Pauses.Length; look++)
        {
            await Task.Delay(Pauses[look]);
            found = await attempt();
        }

        // A 404 makes a caller give up, so it is said only when that is right.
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
