using Npgsql;
using Preford.Service.Storage;

namespace Preford.Tests.Service.Storage;

public sealed class PostgresConnectionTests
{
    [Theory]
    [InlineData("Host=db;Database=preford", true)]
    [InlineData("User ID=me;Server=db", true)]
    [InlineData("postgresql://db/preford", true)]
    [InlineData("postgresql+psycopg://me:secret@db/x", true)]
    [InlineData("preford.db", false)]
    [InlineData("data/year=2030/preford.db", false)]
    public void A_connection_is_told_from_a_path(string location, bool isConnection) =>
        Assert.Equal(isConnection, PostgresConnection.Matches(location));

    [Fact]
    public void A_url_says_what_the_keywords_would()
    {
        PostgresHost host = Parse("postgres://me:p%40ss%3Bw@db:6543/my%20db?sslmode=verify-full&connect_timeout=9")[0];
        NpgsqlConnectionStringBuilder settings = host.Settings;

        Assert.Equal(("db", 6543, "my db"), (settings.Host, settings.Port, settings.Database));
        Assert.Equal(("me", "p@ss;w"), (settings.Username, settings.Password));
        Assert.Equal((SslMode.Require, true, 9), (settings.SslMode, host.Tls.ChecksName, settings.Timeout));
        Assert.NotNull(host.Tls.Authorities);
    }

    [Theory]
    [InlineData("postgres://a:1,[::1]:2,b/x", "a:1/x ::1:2/x b:5432/x")]
    [InlineData("postgres:///x?host=a,b&port=7", "a:7/x b:7/x")]
    [InlineData("postgres://a/x?host=b,/run/db&port=1,2&dbname=y", "b:1/y /run/db:2/y")]
    [InlineData("postgresql://%2Frun%2Fdb:9/x", "/run/db:9/x")]
    [InlineData("postgres://a,b/x?hostaddr=,::1", "a:5432/x ::1:5432/x")]
    [InlineData("Host=a:1,[::1]:2,::1;Port=3;Database=x", "a:1/x ::1:2/x ::1:3/x")]
    public void Each_host_has_its_port(string location, string hosts) =>
        Assert.Equal(hosts, string.Join(' ', Parse(location).Select(host => host.Description)));

    [Theory]
    [InlineData("me:a+b#c?d@db/x", "Password", "a+b#c?d")]
    [InlineData("db/x?user=me@site&password=a+b=c", "Password", "a+b=c")]
    [InlineData("db/x?user=me@site", "Username", "me@site")]
    [InlineData("db?options=-c%20search_path%3Dapp", "Options", "-c search_path=app")]
    [InlineData("db?application_name=a&fallback_application_name=b", "Application Name", "a")]
    [InlineData("db?fallback_application_name=b&client_encoding=UTF8&sslsni=1&sslcompression=0", "Application Name", "b")]
    [InlineData("db?connect_timeout=1&connect_timeout=-1", "Timeout", "0")]
    [InlineData("db?keepalives_interval=5", "TCP Keepalive Interval", "5")]
    [InlineData("db?keepalives=0&keepalives_idle=5", "TCP Keepalive Time", "0")]
    [InlineData("db?krbsrvname=pg&load_balance_hosts=random", "Kerberos Service Name", "pg")]
    [InlineData("db?maximum_pool_size=4&sslmode=VerifyCA", "Maximum Pool Size", "4")]
    public void A_parameter_means_what_it_does_in_libpq(string url, string keyword, string value) =>
        Assert.Equal(value, $"{Parse($"postgres://{url}")[0].Settings[keyword]}");

    [Fact]
    public void Variables_fill_in_only_what_a_url_leaves_out()
    {
        Dictionary<string, string> variables = new() { ["PGHOST"] = "other", ["PGPORT"] = "7", ["PGSSLMODE"] = "verify-full" };

        PostgresHost host = Assert.Single(PostgresConnection.Parse("postgres://db/x", variables.GetValueOrDefault));

        Assert.Equal(("db:7/x", true), (host.Description, host.Tls.ChecksName));
    }

    [Theory]
    [InlineData("PGGSSENCMODE", "require", "GSS Encryption Mode", "Require")]
    [InlineData("PGREQUIREAUTH", "scram-sha-256", "Require Auth", "ScramSHA256")]
    [InlineData("PGCHANNELBINDING", "require", "Channel Binding", "Require")]
    public void A_variable_that_demands_security_is_obeyed(string variable, string given, string keyword, string value) =>
        Assert.Equal(
            value,
            $"{PostgresConnection.Parse("postgres://db/x", name => name == variable ? given : null)[0].Settings[keyword]}");

    [Theory]
    [InlineData("sslmod=secret", "parameter sslmod,")]
    [InlineData("sslcrl=secret", "parameter sslcrl,")]
    [InlineData("service=secret", "parameter service,")]
    [InlineData("sslmode=secret", "sslmode that Preford cannot use. Give disable, allow")]
    [InlineData("sslmode=9", "sslmode")]
    [InlineData("sslmode=require,prefer", "sslmode")]
    [InlineData("sslmode=require&sslrootcert=system", "Give sslmode=verify-full")]
    [InlineData("port=secret", "port")]
    [InlineData("port=1,2", "differ in length")]
    [InlineData("connect_timeout=secret", "connect_timeout")]
    [InlineData("client_encoding=LATIN1", "client_encoding")]
    [InlineData("ssl_max_protocol_version=TLSv1", "ssl_max_protocol_version")]
    [InlineData("target_session_attrs=secret", "target_session_attrs")]
    [InlineData("target_session_attrs=standby", "target_session_attrs=standby, but Preford writes")]
    public void A_refused_parameter_is_named_without_its_value(string query, string phrase)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Parse($"postgres://me:secret@db/x?{query}"));

        Assert.Contains(phrase, refusal.Message);
        Assert.DoesNotContain("secret", refusal.ToString());
    }

    [Fact]
    public void Only_what_is_not_given_gets_a_default()
    {
        var settings = Parse("Host=db;MaxPoolSize=40;CommandTimeout=30")[0].Settings;

        Assert.Equal((40, 30, 3), (settings.MaxPoolSize, settings.CommandTimeout, settings.Timeout));
    }

    [Theory]
    [InlineData("host=db dbname=x password=secret")]
    [InlineData("Host=db;Pasword=secret")]
    [InlineData("Host=db;Port=secret")]
    [InlineData("Password=secret")]
    [InlineData("postgresql+psycopg://me:secret@db/x")]
    [InlineData("jdbc:postgresql://db/x?password=secret")]
    [InlineData("Data Source=secret.db")]
    [InlineData("postgres://me:secret@db:port/x")]
    [InlineData("postgres://me:secret@db/x?unknown=1")]
    [InlineData("postgres://me:secret")]
    [InlineData("postgres://me:12/secret@db/x")]
    [InlineData("postgres://me:a@secret/b@db/x")]
    [InlineData("postgres://db?password=a@secret")]
    [InlineData("postgres://db/x?password=a&secret")]
    [InlineData("postgres://db/x&password=secret")]
    [InlineData("postgres://db;password=secret/x")]
    public void A_malformed_connection_is_refused_without_being_quoted(string location) =>
        Assert.DoesNotContain(
            "secret", Assert.Throws<InvalidInputException>(() => Parse(location)).ToString());

    private static PostgresHost[] Parse(string location) => PostgresConnection.Parse(location, _ => null);
}
