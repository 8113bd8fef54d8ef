using System.Diagnostics;
using Microsoft.AspNetCore.Connections;

namespace Preford.Service.Guards;

/// <summary>Bounds the open connections. One more closes the connection whose latest request is the oldest.</summary>
/// <remarks>Kestrel's own limit refuses the new connection instead, so idle ones could keep every caller out.</remarks>
internal sealed class ConnectionLimit(int most)
{
    private readonly HashSet<Use> _open = [];

    public static void NoteRequest(HttpContext context) => context.Features.Get<Use>()?.At = Stopwatch.GetTimestamp();

    public async Task ServeAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        var use = new Use(connection);
        connection.Features.Set(use);
        Admit(use);
        try
        {
            await next(connection);
        }
        finally
        {
            lock (_open)
            {
                _open.Remove(use);
            }
        }
    }

    private void Admit(Use use)
    {
        lock (_open)
        {
            if (_open.Count >= most && _open.MinBy(open => open.At) is { } oldest)
            {
                _open.Remove(oldest);
                oldest.Connection.Abort();
            }

            _open.Add(use);
        }
    }

    private sealed class Use(ConnectionContext connection)
    {
        public ConnectionContext Connection => connection;

        public long At { get; set; } = Stopwatch.GetTimestamp();
    }
}
