using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace Preford.Service.Storage;

/// <summary>
/// Reads a PostgreSQL connection, as Npgsql's keywords or as a URL. No message quotes it: it may hold a password.
/// </summary>
internal static partial class PostgresConnection
{
    public static bool Matches(string location) =>
        Url().IsMatch(location) || (LooksLikeConnection().IsMatch(location) && !File.Exists(location));

    public static NpgsqlConnectionStringBuilder Parse(string location)
    {
        NpgsqlConnectionStringBuilder settings;
        try
        {
            settings = Url().IsMatch(location) ? FromUrl(new(location)) : new(location);
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw Malformed();
        }

        // libpq's form, "host=a dbname=b", would parse as one keyword whose value has an equals sign.
        if (settings.Host is not { Length: > 0 } host || host.Contains('=') || settings.Database?.Contains('=') == true)
        {
            throw Malformed();
        }

        // An outage should be noticed in seconds, and several replicas must fit PostgreSQL's usual 100 connections.
        Default("Timeout", 3);
        Default("Command Timeout", 10);
        Default("Maximum Pool Size", 16);
        Default("Max Auto Prepare", 64);
        Default("Application Name", "preford");
        Default("GSS Encryption Mode", GssEncryptionMode.Disable);
        return settings;

        void Default(string keyword, object value)
        {
            if (!settings.ShouldSerialize(keyword))
            {
                settings[keyword] = value;
            }
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = user[0] is "" ? null : user[0],
            Password = user.ElementAtOrDefault(1),
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
        };
        foreach ((string name, var value) in QueryHelpers.ParseQuery(url.Query))
        {
            // libpq writes sslmode=verify-full, and Npgsql VerifyFull.
            string text = name == "sslmode" ? $"{value}".Replace("-", "") : $"{value}";
            string keyword = name switch { "sslrootcert" => "Root Certificate", "connect_timeout" => "Timeout", _ => name };
            settings[keyword.Replace("_", "")] = text;
        }

        return settings;
    }

    private static InvalidInputException Malformed() => new(
        "--db is not a connection that Preford can read. Write \"Host=HOST;Database=NAME;Username=USER;Password=…\", "
        + "or postgres://USER:PASSWORD@HOST/NAME, or for SQLite only the file's path.");

    [GeneratedRegex("^postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    // Matches other libraries' connection strings too, to refuse them. As a path, one would put its password in a message.
    [GeneratedRegex(@"^[\s""']*[a-z][a-z ]*=|://|(password|pwd)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex LooksLikeConnection();
}
