using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Preford.Service.Storage;

/// <summary>
/// Reads a PostgreSQL connection, as Npgsql's keywords or as libpq's URL. No message quotes it: it may hold a password.
/// </summary>
internal static partial class PostgresConnection
{
    public static bool Matches(string location) =>
        PostgresUrl.Matches(location) || (LooksLikeConnection().IsMatch(location) && !File.Exists(location));

    /// <summary>The hosts, in the order in which to try them.</summary>
    public static PostgresHost[] Parse(string location, Func<string, string?> environment)
    {
        PostgresHost[] hosts;
        try
        {
            hosts = PostgresUrl.Matches(location)
                ? LibpqParameters.ToHosts(PostgresUrl.Read(location, environment))
                : FromKeywords(new(location));
        }
        catch (Exception fault) when (IsParseFault(fault))
        {
            throw Malformed();
        }

        return hosts[0].Settings.LoadBalanceHosts ? [.. hosts.Shuffle()] : hosts;
    }

    /// <summary>Whether it is a library's refusal, whose message may quote a password.</summary>
    public static bool IsParseFault(Exception fault) => fault is not InvalidInputException
        and (ArgumentException or FormatException or OverflowException or KeyNotFoundException);

    private static PostgresHost[] FromKeywords(NpgsqlConnectionStringBuilder settings)
    {
        // libpq's form, "host=a dbname=b", would parse as one keyword whose value has an equals sign.
        if (settings.Host is not { Length: > 0 } hosts || hosts.Contains('=') || settings.Database?.Contains('=') == true)
        {
            throw Malformed();
        }

        return Array.ConvertAll(hosts.Split(',', StringSplitOptions.TrimEntries), PostgresHost (host) =>
            WithPort().Match(host) is { Success: true, Groups: var parts }
                ? new(settings, parts["host"].Value, int.Parse(parts["port"].Value, CultureInfo.InvariantCulture))
                : new(settings, host, settings.Port));
    }

    private static InvalidInputException Malformed() => new(
        "--db is not a connection that Preford can read. Write \"Host=HOST;Database=NAME;Username=USER;Password=…\", "
        + "or postgres://USER:PASSWORD@HOST/NAME, or for SQLite only the file's path.");

    [GeneratedRegex(@"^(\[(?<host>.+)\]|(?<host>[^:]+)):(?<port>[0-9]+)$")]
    private static partial Regex WithPort();

    // Matches other libraries' connection strings too, to refuse them. As a path, one would put its password in a message.
    [GeneratedRegex(@"^[\s""']*[a-z][a-z ]*=|://|(password|pwd)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex LooksLikeConnection();
}
