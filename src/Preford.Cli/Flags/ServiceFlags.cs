using System.CommandLine;
using Preford.Service;
using Preford.Service.Guards;

namespace Preford.Cli.Flags;

/// <summary>The flags that configure the service.</summary>
internal sealed class ServiceFlags(Command command)
{
    private readonly Option<string[]> _urls = command.List(
        "--urls",
        "URL",
        $"Where to listen. The default is {Defaults.Url}. "
        + $"Any address but loopback needs keys in {ApiKeys.RankVariable} and {ApiKeys.AdminVariable}.");

    private readonly Option<string?> _database = command.Text(
        "--db", "FILE|CONNECTION", $"An SQLite file, or a PostgreSQL connection. The default is {Defaults.Database}.");

    private readonly Option<double?> _settle = command.Number(
        "--settle",
        $"Seconds without new feedback after which an impression closes. The default is {Defaults.SettleSeconds}.",
        0,
        86_400);

    private readonly Option<double?> _keepImpressions = command.Number(
        "--keep-impressions",
        $"Hours for which an impression accepts feedback. The default is {Defaults.ImpressionHours}.",
        0.001,
        87_600);

    private readonly Option<double?> _keepVersions = command.Number(
        "--keep-versions", $"Days for which a model can be rolled back. The default is {Defaults.VersionDays}.", 0, 3_650);

    private readonly Option<int?> _maxImpressions = command.Whole(
        "--max-impressions",
        $"About how many impressions are kept; the oldest expire first. The default is {Defaults.MaxImpressions}.",
        min: 1);

    private readonly Option<int?> _maxModels =
        command.Whole("--max-models", $"How many models there may be. The default is {Defaults.MaxModels}.", min: 1, 10_000);

    private readonly Option<int?> _rateLimit =
        command.Whole(
            "--rate-limit", $"The most requests a second; more get status 429. The default is {Defaults.RateLimit}.", min: 1);

    private readonly Option<string[]> _allowedHosts =
        command.List("--allow-host", "NAME", "A Host header to accept on a loopback address, as from a proxy. Needs API keys.");

    private readonly Option<LogFormat?> _log =
        command.Choice<LogFormat>("--log-format", "The default is text on a terminal, and otherwise json.");

    private enum LogFormat
    {
        Json,
        Text,
    }

    /// <summary>Keys come only from the environment, since other users of a machine can read a command line.</summary>
    public ServiceOptions Read(ParseResult line, Func<string, string?> environment) => new()
    {
        Urls = line.GetValue(_urls) is [_, ..] urls ? [.. urls.SelectMany(list => Split(list, ';'))] : [Defaults.Url],
        Database = line.GetValue(_database) ?? Defaults.Database,
        RankKeys = Split(environment(ApiKeys.RankVariable), ','),
        AdminKeys = Split(environment(ApiKeys.AdminVariable), ','),
        AllowedHosts = line.GetValue(_allowedHosts) ?? [],
        Settle = TimeSpan.FromSeconds(line.GetValue(_settle) ?? Defaults.SettleSeconds),
        KeepImpressions = TimeSpan.FromHours(line.GetValue(_keepImpressions) ?? Defaults.ImpressionHours),
        KeepVersions = TimeSpan.FromDays(line.GetValue(_keepVersions) ?? Defaults.VersionDays),
        MaxImpressions = line.GetValue(_maxImpressions) ?? Defaults.MaxImpressions,
        MaxModels = line.GetValue(_maxModels) ?? Defaults.MaxModels,
        RateLimit = line.GetValue(_rateLimit) ?? Defaults.RateLimit,
        Logs = true,
        LogsAsJson = line.GetValue(_log) is { } format ? format == LogFormat.Json : Console.IsErrorRedirected,
    };

    private static string[] Split(string? list, char separator) =>
        list?.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}

/// <summary>Lets a command's flags come from the environment too: <c>--rate-limit</c> from <c>PREFORD_RATE_LIMIT</c>.</summary>
internal static class EnvironmentFlags
{
    /// <summary>The command line with each missing flag taken from its variable, and checked by the flag's parser.</summary>
    public static ParseResult WithEnvironment(this Command command, ParseResult line, Func<string, string?> environment)
    {
        foreach (Option option in command.Options.Where(option => !line.IsGiven(option)).ToArray())
        {
            string variable = "PREFORD_" + option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
            if (environment(variable) is { } value)
            {
                line = line.RootCommandResult.Command.Parse(
                    [.. line.Tokens.Select(token => token.Value), option.Name, value], line.Configuration);
                if (line.Errors is [var error, ..])
                {
                    throw new InvalidInputException($"{variable}: {error.Message}");
                }
            }
        }

        return line;
    }
}
