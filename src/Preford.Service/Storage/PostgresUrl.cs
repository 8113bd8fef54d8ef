using System.Text.RegularExpressions;

namespace Preford.Service.Storage;

/// <summary>Splits <c>postgres://user:password@host:port,host:port/dbname?name=value</c> as libpq does.</summary>
/// <remarks><see cref="Uri"/> takes neither several hosts nor a socket's folder, and gives # and + a meaning.</remarks>
internal static partial class PostgresUrl
{
    // The variables that fill in what a URL leaves out. Npgsql reads PGUSER, PGPASSWORD and the other usual ones itself.
    private static readonly (string Name, string Variable)[] Variables =
    [
        ("host", "PGHOST"), ("hostaddr", "PGHOSTADDR"), ("port", "PGPORT"), ("dbname", "PGDATABASE"), ("sslmode", "PGSSLMODE"),
        ("sslrootcert", "PGSSLROOTCERT"), ("channel_binding", "PGCHANNELBINDING"), ("connect_timeout", "PGCONNECT_TIMEOUT"),
        ("target_session_attrs", "PGTARGETSESSIONATTRS"), ("application_name", "PGAPPNAME"), ("gssencmode", "PGGSSENCMODE"),
        ("require_auth", "PGREQUIREAUTH"), ("load_balance_hosts", "PGLOADBALANCEHOSTS"),
        ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"), ("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION"),
    ];

    public static bool Matches(string location) => Parts().IsMatch(location);

    /// <summary>The parameters that have a value. The last of one name wins. <c>host</c> and <c>port</c> are lists.</summary>
    public static Dictionary<string, string> Read(string url, Func<string, string?> environment)
    {
        GroupCollection parts = Parts().Match(url).Groups;
        Match[] hosts = [.. parts["hosts"].Value.Split(',').Select(host => HostAndPort().Match(host))];
        string[][] query =
            [.. parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2))];

        // Each of these may be a password that was split in the wrong place, so no part of it can be named.
        if ($"{parts["hosts"]}{parts["dbname"]}".AsSpan().ContainsAny('@', '=') || QueryInUser().IsMatch(parts["userinfo"].Value)
            || hosts.Any(host => !host.Success) || query.Any(pair => pair.Length < 2 || !Name().IsMatch(pair[0])))
        {
            throw new InvalidInputException(
                "--db is not a URL that Preford can read. Write postgres://USER:PASSWORD@HOST:PORT/NAME?PARAMETER=VALUE. "
                + "Within a part, write @ as %40, / as %2F, ? as %3F, = as %3D and & as %26.");
        }

        Dictionary<string, string> parameters = new(StringComparer.OrdinalIgnoreCase);
        Array.ForEach(["user", "password", "dbname"], name => Set(name, parts[name].Value));
        Array.ForEach(["host", "port"], name => Set(name, string.Join(',', hosts.Select(host => host.Groups[name].Value))));
        Array.ForEach(query, pair => Set(pair[0], pair[1]));
        foreach ((string name, string variable) in Variables)
        {
            if (environment(variable) is { Length: > 0 } value)
            {
                parameters.TryAdd(name, value);
            }
        }

        return parameters;

        void Set(string name, string escaped)
        {
            // JDBC's and older spellings, which libpq takes too.
            (name, string value) = (Uri.UnescapeDataString(name), Uri.UnescapeDataString(escaped)) switch
            {
                ("ssl", "true") or ("requiressl", "1") => ("sslmode", "require"),
                ("requiressl", "0") => ("sslmode", "prefer"),
                var other => other,
            };
            if (value is not "")
            {
                parameters[name] = value;
            }
        }
    }

    [GeneratedRegex(
        "^postgres(ql)?://((?<userinfo>(?<user>[^:/]*)(:(?<password>[^/]*))?)@)?"
        + @"(?<hosts>[^/?]*)(/(?<dbname>[^?]*))?(\?(?<query>.*))?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^:\[\]]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex(@"\?\w+=")]
    private static partial Regex QueryInUser();

    [GeneratedRegex(@"^[\w %]+$")]
    private static partial Regex Name();
}
