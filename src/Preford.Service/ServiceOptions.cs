using Preford.Search.FanOut;

namespace Preford.Service;

/// <summary>How the service is set up.</summary>
/// <remarks>It is a class, since a record would print its secrets.</remarks>
internal sealed class ServiceOptions
{
    public IReadOnlyList<string> Urls { get; set; } = [Defaults.Url];

    /// <summary>The path of an SQLite file, or a PostgreSQL connection.</summary>
    public string Database { get; set; } = Defaults.Database;

    /// <summary>Keys for ranking and feedback. There may be several, so that one can be replaced without a gap.</summary>
    public IReadOnlyList<string> RankKeys { get; set; } = [];

    public IReadOnlyList<string> AdminKeys { get; set; } = [];

    /// <summary>Host headers that are accepted on a loopback address besides its own, for use behind a proxy.</summary>
    public IReadOnlyList<string> AllowedHosts { get; set; } = [];

    /// <summary>How long an impression stays open after its latest feedback.</summary>
    public TimeSpan Settle { get; set; } = TimeSpan.FromSeconds(Defaults.SettleSeconds);

    public TimeSpan KeepImpressions { get; set; } = TimeSpan.FromHours(Defaults.ImpressionHours);

    public TimeSpan KeepVersions { get; set; } = TimeSpan.FromDays(Defaults.VersionDays);

    /// <summary>Impressions kept in all, and also entries kept in each model's log.</summary>
    public int MaxImpressions { get; set; } = Defaults.MaxImpressions;

    public int MaxModels { get; set; } = Defaults.MaxModels;

    /// <summary>Requests a second, for each replica and role.</summary>
    public int RateLimit { get; set; } = Defaults.RateLimit;

    /// <summary>How many bytes of impressions may wait for the database.</summary>
    public int QueueBytes { get; set; } = 64 << 20;

    public int MaxConnections { get; set; } = 2_000;

    /// <summary>The rankers of the search page, or null without an index. The service does not dispose them.</summary>
    public RankerSet? Rankers { get; set; }

    public bool Logs { get; set; }

    /// <summary>Whether each line of the log is a JSON object rather than text.</summary>
    public bool LogsAsJson { get; set; }

    public TimeProvider Clock { get; set; } = TimeProvider.System;
}

/// <summary>The default <see cref="ServiceOptions"/>, as constants that the tool's help can quote.</summary>
internal static class Defaults
{
    public const string Url = "http://127.0.0.1:8080";
    public const string Database = "preford.db";
    public const int SettleSeconds = 300;
    public const int ImpressionHours = 24;
    public const int VersionDays = 7;
    public const int MaxImpressions = 10_000_000;
    public const int MaxModels = 100;
    public const int RateLimit = 50_000;
}
