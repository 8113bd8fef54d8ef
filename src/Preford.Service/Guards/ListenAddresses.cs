using System.Net;

namespace Preford.Service.Guards;

/// <summary>Checks the addresses on which the service listens, and the Host headers that it accepts.</summary>
internal sealed class ListenAddresses
{
    private readonly HashSet<string> _allowedHosts;
    private readonly bool _isLoopback;

    /// <exception cref="InvalidInputException">
    /// An address is not valid, or others could reach it and there are no keys.
    /// </exception>
    public ListenAddresses(ServiceOptions options, ApiKeys keys)
    {
        _allowedHosts = new(options.AllowedHosts.Select(name => new HostString(name).Host), StringComparer.OrdinalIgnoreCase);
        string[] open = [.. options.Urls.Where(url => !IsLoopback(HostOf(url)))];
        _isLoopback = open.Length == 0;
        if (options.Urls.Count == 0)
        {
            throw new InvalidInputException("--urls has no address. Give one such as http://127.0.0.1:8080.");
        }

        if (!keys.AreSet && open.Concat(_allowedHosts).FirstOrDefault() is { } exposed)
        {
            throw new InvalidInputException(
                $"{exposed} can be reached from other machines, so it needs API keys. "
                + $"Set {ApiKeys.RankVariable} and {ApiKeys.AdminVariable}, or listen on http://127.0.0.1:8080.");
        }
    }

    /// <summary>Refuses other host names on loopback, which stops DNS rebinding.</summary>
    public bool Admits(HostString host) => !_isLoopback || IsLoopback(host.Host) || _allowedHosts.Contains(host.Host);

    private static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>Parses a URL as Kestrel does. A host name is refused, since Kestrel would then listen on every address.</summary>
    private static string HostOf(string url)
    {
        BindingAddress? address = null;
        try
        {
            address = BindingAddress.Parse(url);
        }
        catch (FormatException)
        {
        }

        return address switch
        {
            { Scheme: "https" } => throw new InvalidInputException(
                $"--urls has {url}. The service speaks plain HTTP: put a proxy in front of it for TLS."),
            { Host: "localhost", Port: 0 } => throw new InvalidInputException(
                $"--urls has {url}. For any free port, write http://127.0.0.1:0."),
            { Scheme: "http", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort, Host: var host }
                when host is "localhost" or "*" or "+" || IPAddress.TryParse(host, out _) => host,
            _ => throw new InvalidInputException(
                $"--urls has \"{url}\". Write http://ADDRESS:PORT, with an IP address, localhost, or * for all."),
        };
    }
}
