using Npgsql;

namespace Preford.Service.Storage;

internal sealed class PostgresSession(NpgsqlConnection connection, NpgsqlTransaction? transaction)
    : Session(connection, transaction)
{
    public const string Channel = "preford_models";

    public override string ForUpdate => "FOR UPDATE";

    /// <summary>An advisory lock's key, as SQL. Each schema has its own, so that two services can share a database.</summary>
    public static string LockKey(string name) => $"hashtext('preford {name}'), hashtext(current_schema())";

    public override Task LockModelNamesAsync() => ExecuteAsync($"SELECT pg_advisory_xact_lock({LockKey("model names")})");

    public override Task NotifyAsync() => ExecuteAsync($"NOTIFY {Channel}");

    public override Task<int> InsertImpressionsAsync(IReadOnlyList<(ImpressionId Id, byte[] Record)> impressions) => ExecuteAsync(
        """
        INSERT INTO preford_impressions (model, shown_at, nonce, record)
        SELECT * FROM unnest(@models, @times, @nonces, @records) ON CONFLICT DO NOTHING
        """,
        new
        {
            models = impressions.Select(impression => impression.Id.Model).ToArray(),
            times = impressions.Select(impression => impression.Id.ShownAt).ToArray(),
            nonces = impressions.Select(impression => impression.Id.Nonce).ToArray(),
            records = impressions.Select(impression => impression.Record).ToArray(),
        });
}
