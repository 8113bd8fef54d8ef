using System.Globalization;
using System.Security.Authentication;
using Npgsql;

namespace Preford.Service.Storage;

/// <summary>Gives libpq's parameters their meaning in Npgsql. A refusal names the parameter, but not its value.</summary>
internal static class LibpqParameters
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    // Where Npgsql's keyword is not libpq's name without its underscores.
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslcert"] = "SSL Certificate",
        ["sslrootcert"] = "Root Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
        ["target_session_attrs"] = "Target Session Attributes",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
    };

    private static readonly Dictionary<string, string> Choices = new()
    {
        ["sslmode"] = "disable, allow, prefer, require, verify-ca or verify-full",
        ["gssencmode"] = "disable, prefer or require",
        ["channel_binding"] = "disable, prefer or require",
        ["sslnegotiation"] = "postgres or direct",
        ["target_session_attrs"] = "any, read-write or primary",
        ["load_balance_hosts"] = "disable or random",
        ["client_encoding"] = "UTF8",
        ["sslcertmode"] = "allow",
        ["sslsni"] = "1",
    };

    /// <summary>The hosts that the parameters name, in order.</summary>
    public static PostgresHost[] ToHosts(Dictionary<string, string> parameters)
    {
        string[] names = List("host"), addresses = List("hostaddr"), ports = List("port");
        int count = Math.Max(1, Math.Max(names.Length, addresses.Length));
        if ((ports.Length > 1 && ports.Length != count)
            || (names.Length * addresses.Length > 0 && names.Length != addresses.Length))
        {
            throw new InvalidInputException(
                "--db has lists of host, hostaddr and port that differ in length. Give one of each for every host, or one port.");
        }

        SslProtocols protocols = Protocols(Take("ssl_min_protocol_version"), Take("ssl_max_protocol_version"));
        var settings = new NpgsqlConnectionStringBuilder();
        if (Take("fallback_application_name") is { } fallback)
        {
            parameters.TryAdd("application_name", fallback);
        }

        foreach ((string name, string value) in parameters)
        {
            Apply(settings, name.ToLowerInvariant(), value);
        }

        // Npgsql takes an interval only with an idle time. Two hours is the usual default of systems.
        if (settings is { TcpKeepAliveInterval: > 0, TcpKeepAliveTime: 0 })
        {
            settings.TcpKeepAliveTime = 7_200;
        }

        if (parameters.GetValueOrDefault("keepalives") == "0")
        {
            (settings.TcpKeepAliveTime, settings.TcpKeepAliveInterval) = (0, 0);
        }

        // Any file of authorities, even the default one, makes require verify the certificate.
        if (settings.SslMode == SslMode.Require)
        {
            settings.RootCertificate ??= PostgresTls.DefaultAuthorities;
        }

        return [.. Enumerable.Range(0, count).Select(index =>
        {
            string? name = At(names, index), address = At(addresses, index);
            int port = Port(At(ports, ports.Length > 1 ? index : 0));
            return new PostgresHost(settings, address ?? name ?? DefaultSocketFolder(), port, name, protocols);
        })];

        string? Take(string name) => parameters.Remove(name, out string? value) ? value : null;

        string[] List(string name) => Take(name)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
    }

    private static string? At(string[] list, int index) => list.ElementAtOrDefault(index) is { Length: > 0 } given ? given : null;

    private static string DefaultSocketFolder() =>
        OperatingSystem.IsWindows() ? "localhost" : Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";

    private static int Port(string? text) => text is null ? NpgsqlConnection.DefaultPort
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) && port > 0 ? port
        : throw BadValue("port", "1 to 65535");

    private static void Apply(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        try
        {
            switch (name, value.ToLowerInvariant())
            {
                case ("connect_timeout", _):
                    settings.Timeout = Math.Clamp(Whole(value), 0, 1_024);
                    break;
                case ("keepalives", _):
                    settings.TcpKeepAlive = Whole(value) != 0;
                    break;
                case ("keepalives_count" or "tcp_user_timeout" or "sslcompression", _):
                    // The heartbeat finds a dead server without the first two, and servers no longer compress.
                    _ = Whole(value);
                    break;
                case ("load_balance_hosts", "disable" or "random"):
                    settings.LoadBalanceHosts = value.Equals("random", StringComparison.OrdinalIgnoreCase);
                    break;
                case ("client_encoding", "utf8" or "utf-8" or "unicode" or "auto") or ("sslcertmode", "allow") or ("sslsni", "1"):
                    break;
                case ("client_encoding" or "sslcertmode" or "sslsni", _):
                case ("sslmode", var mode) when !Enum.GetNames<SslMode>().Contains(mode.Replace("-", ""), AnyCase):
                    throw BadValue(name);
                case ("sslmode", _):
                    settings["SSL Mode"] = value.Replace("-", "");
                    break;
                case ("require_auth", var methods):
                    settings.RequireAuth = methods.Replace("scram-sha-256", "ScramSHA256").Replace("md5", "MD5")
                        .Replace("gss", "GSS").Replace("sspi", "SSPI").Replace("password", "Password").Replace("none", "None");
                    break;
                default:
                    // This takes Npgsql's own keywords too, such as maximum_pool_size.
                    string[] spellings = [Keywords.GetValueOrDefault(name, name), name.Replace("_", ""), name.Replace('_', ' ')];
                    settings[Array.Find(spellings, settings.ContainsKey) ?? throw Unsupported(name)] = value;
                    break;
            }
        }
        catch (Exception fault) when (PostgresConnection.IsParseFault(fault))
        {
            throw BadValue(name);
        }
    }

    private static int Whole(string value) => int.Parse(value, CultureInfo.InvariantCulture);

#pragma warning disable CA5398 // The user asks for these versions.
    private static SslProtocols Protocols(string? min, string? max) => (min?.ToUpperInvariant(), max?.ToUpperInvariant()) switch
    {
        (null, null) => SslProtocols.None,
        ("TLSV1.3", null or "TLSV1.3") => SslProtocols.Tls13,
        (null or "TLSV1" or "TLSV1.1" or "TLSV1.2", "TLSV1.2") => SslProtocols.Tls12,
        (null or "TLSV1" or "TLSV1.1" or "TLSV1.2", null or "TLSV1.3") => SslProtocols.Tls12 | SslProtocols.Tls13,
        _ => throw BadValue("ssl_min_protocol_version or ssl_max_protocol_version", "a range that has TLSv1.2 or TLSv1.3"),
    };
#pragma warning restore CA5398

    private static InvalidInputException Unsupported(string name) =>
        new($"--db has the parameter {name}, which Preford does not support. Check its spelling, or leave it out.");

    private static InvalidInputException BadValue(string name, string? choices = null) => new(
        $"--db has a value of {name} that Preford cannot use. "
        + ((choices ?? Choices.GetValueOrDefault(name)) is { } known ? $"Give {known}." : "Correct it, or leave it out."));
}
