using Npgsql;

namespace Preford.Service.Storage;

internal sealed class PostgresSession(NpgsqlConnection connection, NpgsqlTransaction? transaction)
    : Session(connection, transaction)
{
    public const string Channel = "preford_models";

    public override string ForUpdate => "FOR UPDATE";

    public override Task LockModelNamesAsync() => ExecuteAsync($"SELECT pg_advisory_xact_lock({PostgresLocks.ModelNames})");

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

/// <summary>The keys of the advisory locks, as SQL. Each schema has its own, so that two services can share a database.</summary>
internal static class PostgresLocks
{
    public const string Migration = "hashtext('preford migration'), hashtext(current_schema())";

    public const string Leader = "hashtext('preford learner'), hashtext(current_schema())";

    public const string ModelNames = "hashtext('preford model names'), hashtext(current_schema())";
}
