using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using System.Net.Sockets;
using Preford.Cli;
using Preford.Tests.Support;

namespace Preford.Tests.Released;

public sealed class ReleasedFlagTests
{
    private const string Record = "flags.txt", AnyText = "x";

    private static readonly string[] Numbers =
    [
        "-2147483648", "-1", "0", "0.000001", "0.001", "0.5", "0.999", "1", "2", "10", "100", "1000", "3650", "10000", "86400",
        "1000000", "100000000", "2147483647",
    ];

    [Fact]
    public void Every_released_command_line_is_parsed_as_it_was()
    {
        Command root = Tool.Root();
        ReleaseRecord.WriteToday(
            Record,
            root.Subcommands.SelectMany(command => AcceptedLines(root, command, command.Name))
                .Select(line => line + ReleaseRecord.Separator + Parse(root, line)));

        Assert.All(
            ReleaseRecord.Read(Record).Select(fact => fact.Split(ReleaseRecord.Separator)),
            fact => Assert.Equal(fact[1], Parse(root, fact[0])));
    }

    [Fact]
    public async Task Every_released_variable_of_serve_is_read()
    {
        using var folder = new TempFolder();
        string[] variables =
        [
            "URLS", "DB", "SETTLE", "KEEP_IMPRESSIONS", "KEEP_VERSIONS", "MAX_IMPRESSIONS", "MAX_MODELS", "RATE_LIMIT",
            "ALLOW_HOST", "LOG_FORMAT", "INDEX", "RANKERS", "FIELDS",
        ];

        // An empty value is refused by name, and so is one key alone. A variable that is not read leaves the service running.
        string[] settings = [.. variables.Select(name => $"PREFORD_{name}="), "PREFORD_RANK_KEY=k", "PREFORD_ADMIN_KEY=k"];
        foreach (string setting in settings)
        {
            string refusal = await Shell.RunAsync($"{setting} timeout 60 preford serve 2>&1 || (($? == 2))", folder, "timeout");
            Assert.Contains(setting.Split('=')[0], refusal);
        }
    }

    [Theory]
    [InlineData("PREFORD_OPENSEARCH_USER=me PREFORD_OPENSEARCH_PASSWORD=pw", "Basic bWU6cHc=")]
    [InlineData("PREFORD_OPENSEARCH_TOKEN=abc", "Bearer abc")]
    [InlineData("PREFORD_OPENSEARCH_API_KEY=abc", "ApiKey abc")]
    public async Task The_released_variables_of_credentials_reach_the_engine(string settings, string authorization)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        using var folder = new TempFolder();
        using var engine = new TcpListener(IPAddress.Loopback, 0);
        engine.Start();

        Task search = Shell.RunAsync($"{settings} preford search http://{engine.LocalEndpoint}/docs pool || true", folder);
        Task<TcpClient> call = engine.AcceptTcpClientAsync(cancellation).AsTask();
        await await Task.WhenAny(call, search);
        Assert.True(call.IsCompleted, "The tool ended without calling the engine.");
        using TcpClient caller = await call;
        using var request = new StreamReader(caller.GetStream());
        List<string> headers = [];
        while (await request.ReadLineAsync(cancellation) is { Length: > 0 } header)
        {
            headers.Add(header);
        }

        await caller.GetStream().WriteAsync("HTTP/1.1 401 Unauthorized\r\nContent-Length: 0\r\n\r\n"u8.ToArray(), cancellation);
        await search;
        Assert.Contains($"Authorization: {authorization}", headers);
    }

    /// <summary>What each flag and the arguments receive, or the errors.</summary>
    private static string Parse(Command root, string line)
    {
        ParseResult parsed = root.Parse(line.Split(' '));
        IEnumerable<string> parts = parsed.CommandResult.Children
            .Where(part => part is OptionResult { Implicit: false } or ArgumentResult { Tokens.Count: > 0 })
            .Select(part => $"{(part as OptionResult)?.Option.Name ?? "arguments"}({string.Join(' ', part.Tokens)})");
        return parsed.Errors.Count > 0
            ? $"error: {parsed.Errors[0].Message}"
            : string.Join(' ', parts.Order(StringComparer.Ordinal).Prepend(parsed.CommandResult.Command.Name));
    }

    /// <summary>Each flag by each name, with each choice or the ends of its range, twice, and before a file.</summary>
    private static IEnumerable<string> AcceptedLines(Command root, Command command, string path)
    {
        List<string> lines = [path, $"{path} {AnyText} {AnyText} {AnyText}"];
        foreach (Option flag in command.Options)
        {
            string[] values = [.. ValuesOf(flag, value => Accepts($"{path} {flag.Name}{value}")).DefaultIfEmpty("")];
            lines.AddRange(values.Select(value => $"{path} {flag.Name}{value}"));
            lines.AddRange(flag.Aliases.Select(alias => $"{path} {alias}{values[0]}"));
            lines.Add($"{path} {flag.Name}{values[0]} {flag.Name}{values[^1]}");
            lines.Add($"{path} {flag.Name}{values[0]} {AnyText}");
        }

        return lines.Where(Accepts).Concat(command.Subcommands.SelectMany(sub => AcceptedLines(root, sub, $"{path} {sub.Name}")));

        bool Accepts(string line) => root.Parse(line.Split(' ')).Errors.Count == 0;
    }

    /// <summary>Values that a flag takes, each after a space.</summary>
    private static string[] ValuesOf(Option flag, Func<string, bool> accepts)
    {
        if (flag.Arity.MaximumNumberOfValues == 0)
        {
            return [""];
        }

        string[] Accepted(IEnumerable<string> values) => [.. values.Select(value => $" {value}").Where(accepts)];
        string[] numbers = Accepted(Numbers);
        return Accepted([AnyText]) is [_] text ? text
            : numbers.Length > 0 ? [numbers[0], .. Accepted(["0.5"]), numbers[^1]]
            : Accepted([.. flag.HelpName?.Split('|') ?? [], "a=1,b=0.5", "c=2"]);
    }
}
