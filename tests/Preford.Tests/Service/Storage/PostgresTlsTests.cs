using Dapper;
using Npgsql;
using Preford.Service.Storage;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

/// <summary>In a URL here, PORT stands for the server's port, and ~ for the folder of the certificates.</summary>
public sealed class PostgresTlsTests(PostgresTlsTests.TlsServer tls) : IClassFixture<PostgresTlsTests.TlsServer>
{
    private const string ByName = "postgres://clerk:s3cret@db.test:PORT/postgres?hostaddr=127.0.0.1&";
    private const string ByAddress = "postgres://clerk:s3cret@127.0.0.1:PORT/postgres?";
    private const string ByCertificate = "postgres://holder@127.0.0.1:PORT/postgres?sslmode=require&";
    private const string Keywords = "Host=127.0.0.1;Port=PORT;Username=clerk;Password=s3cret;Database=postgres;";
    private const string Version = "SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()";

    [Theory]
    [InlineData(ByAddress)]
    [InlineData(ByAddress + "ssl=true")]
    [InlineData(ByAddress + "sslmode=allow")]
    [InlineData(ByAddress + "sslmode=require&sslrootcert=~/root.crt")]
    [InlineData(ByAddress + "sslmode=verify-ca&sslrootcert=~/both.crt")]
    [InlineData(ByName + "sslmode=verify-full&sslrootcert=~/root.crt")]
    [InlineData(ByAddress + "sslmode=require&channel_binding=require&require_auth=scram-sha-256&gssencmode=disable")]
    [InlineData(ByAddress + "keepalives=1&keepalives_idle=30&keepalives_interval=5&keepalives_count=3&tcp_user_timeout=9000")]
    [InlineData(ByAddress + "ssl_max_protocol_version=TLSv1.2", "TLSv1.2")]
    [InlineData("postgres://clerk@127.0.0.1:PORT/postgres?passfile=~/pgpass")]
    [InlineData(ByCertificate + "sslcert=~/holder.crt&sslkey=~/holder.key")]
    [InlineData(ByCertificate + "sslcert=~/chained.crt&sslkey=~/chained.key&sslpassword=s3cret")]
    [InlineData(Keywords + "SSL Mode=VerifyCA;Root Certificate=~/root.crt")]
    public async Task A_sound_connection_is_encrypted(string location, string version = "TLSv1.3")
    {
        await using RunningService service = await StartAsync(location);

        Assert.Equal(version, await service.Part<Database>().ReadAsync(session => session.ScalarAsync<string>(Version)));
    }

    [Theory]
    [InlineData(ByAddress + "sslmode=require&sslrootcert=~/other.crt", "issued by CN=Branch, fails verification against sslroot")]
    [InlineData(ByAddress + "sslrootcert=~/other.crt", "fails verification")]
    [InlineData(ByAddress + "sslmode=allow&sslrootcert=~/other.crt", "fails verification")]
    [InlineData(ByAddress + "sslmode=verify-ca&sslrootcert=~/other.crt", "fails verification")]
    [InlineData(Keywords + "SSL Mode=Require;Root Certificate=~/other.crt", "fails verification")]
    [InlineData(ByName + "sslrootcert=system", "fails verification against the system's authorities")]
    [InlineData(ByName + "sslmode=verify-full", "fails verification")]
    [InlineData(ByAddress + "sslmode=verify-full&sslrootcert=~/root.crt", "CN=db.test, is not for the host name 127.0.0.1")]
    [InlineData(ByAddress + "sslmode=require&sslrootcert=~/absent.crt", "absent.crt, which is not a readable file")]
    [InlineData(ByAddress + "sslmode=require&sslrootcert=~/pgpass", "pgpass, which is not a readable file")]
    [InlineData(ByAddress + "sslmode=disable", "no encryption")]
    [InlineData(ByAddress + "password=s3cret-not&sslmode=require", "password authentication failed")]
    [InlineData(ByAddress + "password=s3cret-not", "as on a wrong password")]
    [InlineData(ByAddress + "require_auth=md5&sslmode=require", "authentication method")]
    [InlineData(ByAddress + "sslnegotiation=direct", "direct SSL")]
    [InlineData(ByCertificate, "requires a valid client certificate")]
    [InlineData(ByCertificate + "sslcert=~/stranger.crt&sslkey=~/stranger.key", "client certificate")]
    [InlineData(ByCertificate + "sslcert=~/holder.crt&sslkey=~/stranger.key", "client certificate cannot be read")]
    [InlineData(ByCertificate + "sslcert=~/holder.crt&sslkey=~/absent.key", "absent.key")]
    [InlineData(ByCertificate + "sslcert=~/chained.crt&sslkey=~/chained.key&sslpassword=s3cret-not", "sslpassword")]
    public async Task A_failure_is_named_without_the_password(string location, string phrase)
    {
        var failure = await Assert.ThrowsAsync<IOException>(() => StartAsync(location));

        Assert.True(failure.Message.Contains(phrase, StringComparison.Ordinal), failure.Message);
        Assert.DoesNotContain("s3cret", failure.ToString());
    }

    [Fact]
    public async Task An_expired_certificate_is_called_so()
    {
        using var authority = new TestAuthority("Root");
        using var folder = new TempFolder();
        using PostgresServer server = TlsServer.Start(authority.Issue("db.test", days: -1), authority.Pem);
        string root = folder.Write("root", authority.Pem);
        string url = $"postgres://clerk@127.0.0.1:{server.Port}?sslmode=require&sslrootcert={root}";

        var failure = await Assert.ThrowsAsync<IOException>(() => RunningService.StartAsync(options => options.Database = url));

        Assert.Contains("expired", failure.Message);
    }

    [Fact]
    public async Task The_system_authorities_and_the_default_file_are_used()
    {
        string script = tls.Fill(
            $$"""
            first() { preford serve --db "$1" > said 2>&1 & until [[ -s said ]]; do sleep 0.1; done; kill $! || true; wait; }
            SSL_CERT_FILE=~/root.crt first '{{ByName}}sslrootcert=system'
            grep -o Serving said | head -1; rm said
            mkdir .postgresql && cp ~/other.crt .postgresql/root.crt
            HOME=$PWD first '{{ByName}}sslmode=require'
            cat said
            """);
        using var folder = new TempFolder();

        Assert.Matches("^Serving\n.*fails verification.*postgresql/root.crt", await Shell.RunAsync(script, folder));
    }

    [Theory]
    [InlineData("postgres://preford@ESCAPED:PORT/postgres")]
    [InlineData("postgres:///postgres?user=preford&host=SOCKETS&port=PORT&sslmode=verify-full")]
    [InlineData("Host=SOCKETS;Port=PORT;Username=preford;Database=postgres")]
    public async Task A_socket_is_named_by_its_folder_and_never_encrypted(string location)
    {
        await using RunningService service = await StartAsync(location
            .Replace("ESCAPED", Uri.EscapeDataString(tls.Server.Data)).Replace("SOCKETS", tls.Server.Data));

        Assert.True(await service.Part<Database>().ReadAsync(
            session => session.ScalarAsync<bool>("SELECT inet_client_addr() IS NULL")));
    }

    private Task<RunningService> StartAsync(string location) =>
        RunningService.StartAsync(options => options.Database = tls.Fill(location));

    /// <summary>Over TCP it takes only TLS: from clerk with a password, and from holder with a certificate.</summary>
    public sealed class TlsServer : IDisposable
    {
        private readonly TempFolder _folder = new();
        private readonly Lazy<PostgresServer> _server;

        public TlsServer() => _server = new(Create);

        internal PostgresServer Server => _server.Value;

        public void Dispose()
        {
            if (_server.IsValueCreated)
            {
                Server.Dispose();
            }

            _folder.Dispose();
        }

        internal static PostgresServer Start((string Certificate, string Key) own, string clientAuthority) => Postgres.NewServer(
            ("server.crt", own.Certificate),
            ("server.key", own.Key),
            ("clients.crt", clientAuthority),
            ("postgresql.auto.conf", "ssl = on\nssl_ca_file = 'clients.crt'\nunix_socket_directories = '.'"),
            ("pg_hba.conf", "local all all trust\nhostssl all holder all cert\nhostssl all clerk all scram-sha-256"));

        internal string Fill(string text) => text.Replace("PORT", $"{Server.Port}").Replace("~", _folder.Root);

        private PostgresServer Create()
        {
            using TestAuthority root = new("Root"), branch = new("Branch", root), other = new("Other");
            _folder.Write("root.crt", root.Pem);
            _folder.Write("other.crt", other.Pem);
            _folder.Write("both.crt", other.Pem + root.Pem);
            _folder.Write("pgpass", "*:*:*:clerk:s3cret");
            Write("holder", root.Issue("holder"));
            Write("chained", Chained(branch.Issue("holder", keyPassword: "s3cret")));
            Write("stranger", other.Issue("holder"));

            PostgresServer server = Start(Chained(branch.Issue("db.test")), root.Pem);
            using var connection = new NpgsqlConnection(
                $"Host={server.Data};Port={server.Port};Username=preford;Database=postgres;Pooling=false");
            connection.Execute("CREATE USER clerk SUPERUSER PASSWORD 's3cret'; CREATE USER holder SUPERUSER");
            return server;

            (string, string) Chained((string Certificate, string Key) own) => (own.Certificate + branch.Pem, own.Key);

            void Write(string name, (string Certificate, string Key) own)
            {
                _folder.Write($"{name}.crt", own.Certificate);
                _folder.Write($"{name}.key", own.Key);
            }
        }
    }
}
