namespace Preford.Service.Telemetry;

/// <summary>All that the service logs. No line holds a key, a connection string, a query or an item.</summary>
internal static partial class LogMessages
{
    [LoggerMessage(1, LogLevel.Information, "Serving {Urls} from {Database}.")]
    public static partial void Started(this ILogger logger, string urls, string database);

    [LoggerMessage(2, LogLevel.Information, "Stopped.")]
    public static partial void Stopped(this ILogger logger);

    [LoggerMessage(3, LogLevel.Warning, "The database is failing: {Reason}")]
    public static partial void DatabaseFailed(this ILogger logger, string reason);

    [LoggerMessage(4, LogLevel.Information, "The database is back.")]
    public static partial void DatabaseBack(this ILogger logger);

    [LoggerMessage(5, LogLevel.Information, "This replica now does the learning.")]
    public static partial void BecameLeader(this ILogger logger);

    [LoggerMessage(6, LogLevel.Information, "Model {Model} is at version {Version}: {Change}.")]
    public static partial void ModelChanged(this ILogger logger, string model, long version, Learning.Change change);

    [LoggerMessage(7, LogLevel.Information, "Model {Model} was deleted.")]
    public static partial void ModelDeleted(this ILogger logger, string model);

    [LoggerMessage(8, LogLevel.Warning, "Model {Model} is clearly losing, and {Incumbent} has taken over.")]
    public static partial void TakenOver(this ILogger logger, string model, string incumbent);

    [LoggerMessage(9, LogLevel.Warning, "{Count} impressions could not be logged. Feedback on them is refused.")]
    public static partial void ImpressionsDropped(this ILogger logger, long count);

    // "Chore" is a key of the JSON log, which must not change.
    [LoggerMessage(10, LogLevel.Error, "{Chore} failed, and will try again.")]
    public static partial void TaskFailed(this ILogger logger, Exception failure, string chore);

    [LoggerMessage(11, LogLevel.Error, "The request {Request} to {Route} failed.")]
    public static partial void RequestFailed(this ILogger logger, Exception failure, string request, string? route);
}
