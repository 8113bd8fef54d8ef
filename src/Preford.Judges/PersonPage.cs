using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Preford.Judges;

/// <summary>Serves the page on which a person answers, on loopback alone.</summary>
/// <remarks>The address holds a random word, so that no other site or local user can read or answer.</remarks>
internal sealed class PersonPage : IDisposable
{
    // Scripts load only from this origin, and trusted types stop them from turning a string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'; "
        + "frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private readonly HttpListener _listener = new() { IgnoreWriteExceptions = true };
    private readonly Func<int, string?, Task<byte[]>> _exchange;
    private int _open;

    /// <param name="port">The port, or 0 for a free one.</param>
    /// <param name="exchange">Takes a screen's number and the reply to it, if there is one, and gives the screen to show.</param>
    public PersonPage(int port, Func<int, string?, Task<byte[]>> exchange)
    {
        _exchange = exchange;
        string origin = Invariant($"http://127.0.0.1:{(port == 0 ? FreePort() : port)}/");
        Address = new($"{origin}{RandomNumberGenerator.GetHexString(24, lowercase: true)}/");
        _listener.Prefixes.Add(origin);
        try
        {
            _listener.Start();
        }
        catch (HttpListenerException failure)
        {
            throw new InvalidInputException(
                $"The page cannot be served at {origin} ({failure.Message}). Choose another port.", failure);
        }

        _ = Task.Run(ListenAsync);
    }

    public Uri Address { get; }

    /// <summary>Gives the last responses a moment to go out.</summary>
    public void Dispose()
    {
        SpinWait.SpinUntil(() => Volatile.Read(ref _open) == 0, TimeSpan.FromSeconds(1));
        _listener.Close();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static byte[] Asset(string name)
    {
        using var resource = new BinaryReader(typeof(PersonPage).Assembly.GetManifestResourceStream(name)!);
        return resource.ReadBytes((int)resource.BaseStream.Length);
    }

    private static bool IsClosed(Exception failure) =>
        failure is HttpListenerException or IOException or InvalidOperationException;

    private async Task ListenAsync()
    {
        try
        {
            while (true)
            {
                _ = RespondAsync(await _listener.GetContextAsync().ConfigureAwait(false));
            }
        }
        catch (Exception failure) when (IsClosed(failure))
        {
            // The asking is over.
        }
    }

    private async Task RespondAsync(HttpListenerContext context)
    {
        Interlocked.Increment(ref _open);
        try
        {
            (int status, string type, byte[] body) = await ContentAsync(context.Request).ConfigureAwait(false);
            using HttpListenerResponse response = context.Response;
            (response.StatusCode, response.ContentType, response.ContentLength64) =
                (status, $"{type}; charset=utf-8", body.Length);
            response.Headers["Content-Security-Policy"] = Policy;
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["Cache-Control"] = "no-store";
            await response.OutputStream.WriteAsync(body).ConfigureAwait(false);
        }
        catch (Exception failure) when (IsClosed(failure))
        {
            // The tab was closed.
        }
        finally
        {
            Interlocked.Decrement(ref _open);
        }
    }

    private async Task<(int Status, string Type, byte[] Body)> ContentAsync(HttpListenerRequest request)
    {
        string path = request.Url?.AbsolutePath ?? "", root = Address.AbsolutePath;
        return (request.HttpMethod, path.StartsWith(root, StringComparison.Ordinal) ? path[root.Length..] : null) switch
        {
            ("GET", "") => (200, "text/html", Asset("judge.html")),
            ("GET", "judge.css") => (200, "text/css", Asset("judge.css")),
            ("GET", "judge.js") => (200, "text/javascript", Asset("judge.js")),
            ("GET", "screen") => (200, "application/json", await _exchange(0, null).ConfigureAwait(false)),
            ("POST", "screen") when int.TryParse(request.QueryString["screen"], CultureInfo.InvariantCulture, out int screen) =>
                (200, "application/json", await _exchange(screen, request.QueryString["reply"]).ConfigureAwait(false)),
            _ => (404, "text/plain", "Open the whole address that Preford printed.\n"u8.ToArray()),
        };
    }
}
