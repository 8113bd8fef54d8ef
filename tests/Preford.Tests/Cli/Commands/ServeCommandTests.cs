using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Preford.Cli.Flags;
using Preford.Service;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class ServeCommandTests : CommandTest
{
    private const string Secret = "hunter2hunter2";

    [Fact]
    public void With_no_set_up_it_takes_loopback_and_an_SQLite_file()
    {
        ServiceOptions options = Read("");

        Assert.Equal(("http://127.0.0.1:8080", "preford.db"), (Assert.Single(options.Urls), options.Database));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_setting_comes_from_its_flag_or_its_variable(bool byFlags)
    {
        ServiceOptions options = byFlags
            ? Read("--urls a;b --db=c --settle 1.5 --keep-impressions 2 --keep-versions 3 --max-impressions 4 --max-models 5 "
                + "--rate-limit 6 --allow-host d --allow-host e --log-format text")
            : Read("", "URLS=a;b", "DB=c", "SETTLE=1.5", "KEEP_IMPRESSIONS=2", "KEEP_VERSIONS=3", "MAX_IMPRESSIONS=4",
                "MAX_MODELS=5", "RATE_LIMIT=6", "ALLOW_HOST=d,e", "LOG_FORMAT=text");

        Assert.Equal(["a", "b", "c", "d", "e"], [.. options.Urls, options.Database, .. options.AllowedHosts]);
        Assert.Equal(
            (1.5, 2, 3), (options.Settle.TotalSeconds, options.KeepImpressions.TotalHours, options.KeepVersions.TotalDays));
        Assert.Equal((4, 5, 6, false), (options.MaxImpressions, options.MaxModels, options.RateLimit, options.LogsAsJson));
    }

    [Fact]
    public void A_flag_wins_over_its_variable_and_keys_are_lists()
    {
        ServiceOptions options =
            Read("--urls=a --max-models 5", "URLS=b", "MAX_MODELS=x", "DB=Host=h;Password=p q,r", "RANK_KEY=k, l");

        Assert.Equal(["a", "Host=h;Password=p q,r", "k", "l"], [.. options.Urls, options.Database, .. options.RankKeys]);
        Assert.Equal(5, options.MaxModels);
    }

    [Theory]
    [InlineData("SETTLE", "5m")]
    [InlineData("RATE_LIMIT", "-1")]
    [InlineData("LOG_FORMAT", "xml")]
    [InlineData("DB", "")]
    public void A_bad_or_empty_variable_is_named(string name, string value) =>
        Assert.StartsWith($"PREFORD_{name}: ", Assert.Throws<InvalidInputException>(() => Read("", $"{name}={value}")).Message);

    [Theory]
    [InlineData("--allow-host", "shop.example", "needs API keys")]
    [InlineData("--urls", "8080", "http://ADDRESS:PORT")]
    [InlineData("--settle", "-1", "--settle")]
    [InlineData("--max-models", "0", "--max-models")]
    public void A_bad_flag_is_refused_before_a_database_is_made(string flag, string value, string phrase)
    {
        Serve(Folder.PathOf("preford.db"), flag, value).Refused(phrase);

        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_left_as_it_was()
    {
        string notes = Folder.Write("notes.txt", "Not a database.");

        Serve(notes).Refused("notes.txt", "not an SQLite database");
        Serve(Folder.PathOf("absent/preford.db")).Refused("folder that exists");
        Serve(Folder.Root).Refused("cannot be opened");

        Assert.Equal("Not a database.", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Folder.Root))));
    }

    [Fact]
    public void A_port_that_is_taken_is_a_failure_that_names_it()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        ToolRun run = Serve(Folder.PathOf("preford.db"), "--urls", $"http://{other.LocalEndpoint}");

        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith($"Cannot listen on http://{other.LocalEndpoint}", run.Error);
    }

    [Theory]
    [InlineData($"Host=127.0.0.1;Port=PORT;Username=u;Password={Secret}", 1)]
    [InlineData($"postgres://u:{Secret}@127.0.0.1:PORT/shop", 1)]
    [InlineData($"Host=127.0.0.1;Port=PORT;Pasword={Secret}", 2)]
    [InlineData($"host=127.0.0.1 port=PORT password={Secret}", 2)]
    [InlineData($"postgres://u:{Secret}@127.0.0.1:x/shop", 2)]
    [InlineData($"postgresql+psycopg://u:{Secret}@127.0.0.1:PORT/shop", 2)]
    [InlineData($"jdbc:postgresql://127.0.0.1:PORT/shop?password={Secret}", 2)]
    [InlineData($"\"Host=127.0.0.1;Port=PORT;Password={Secret}\"", 2)]
    public void A_connection_that_fails_is_reported_without_its_password(string connection, int exitCode)
    {
        // A socket that is bound, and does not listen, keeps its port and refuses every caller.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        ToolRun run = Serve(connection.Replace("PORT", $"{((IPEndPoint)closed.LocalEndPoint!).Port}"));

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains("--db", run.Error);
        Assert.DoesNotContain(Secret, run.Error);
    }

    [Fact]
    public async Task The_log_is_JSON_without_secrets_and_a_signal_ends_it_with_success()
    {
        string output = await Shell.RunAsync(
            $$$"""
            export PREFORD_RANK_KEY=rank-{{{Secret}}} PREFORD_ADMIN_KEY=admin-{{{Secret}}}
            PREFORD_DB='{{{Postgres.NewDatabase()}}};Password={{{Secret}}}' preford serve 2> log &
            curl -s --retry 60 --retry-delay 1 --retry-connrefused -o /dev/null 127.0.0.1:8080/healthz
            for key in $PREFORD_RANK_KEY $PREFORD_ADMIN_KEY wrong-{{{Secret}}}; do
              curl -s -o /dev/null -w '%{http_code}\n' --oauth2-bearer $key 127.0.0.1:8080/v1/rank \
                -H 'Content-Type: application/json' -d '{"rankings": {"a": [{"id": "{{{Secret}}}"}]}}'
            done
            curl -sf --oauth2-bearer $PREFORD_ADMIN_KEY -o metrics 127.0.0.1:8080/metrics
            kill $! && wait $!
            """,
            Folder,
            "curl");

        string[] log = File.ReadAllLines(Folder.PathOf("log"));
        string[] messages = [.. log.Select(line => JsonElement.Parse(line).GetProperty("Message").GetString()!)];
        Assert.Equal("Listening on http://127.0.0.1:8080\n200\n200\n401\n", output);
        Assert.Contains(messages, message => message.Contains("from PostgreSQL at", StringComparison.Ordinal));
        Assert.Equal("Stopped.", messages[^1]);
        Assert.DoesNotContain(Secret, string.Concat(log) + File.ReadAllText(Folder.PathOf("metrics")));
    }

    /// <summary>It is cancelled beforehand, so a service that does start stops at once.</summary>
    private static ToolRun Serve(string database, params string[] flags) => ToolRun.Of(
        new(canceled: true),
        ["serve", "--db", database, .. flags.Contains("--urls") ? flags : [.. flags, "--urls", "http://127.0.0.1:0"]]);

    private static ServiceOptions Read(string flags, params string[] variables)
    {
        var environment = variables.Select(one => one.Split('=', 2)).ToDictionary(one => $"PREFORD_{one[0]}", one => one[1]);
        var command = new Command("serve");
        var service = new ServiceFlags(command);
        ParseResult line = new Command("preford") { command }.Parse($"serve {flags}");
        return service.Read(command.WithEnvironment(line, environment.GetValueOrDefault), environment.GetValueOrDefault);
    }
}
