using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Preford.Service.Storage;

/// <summary>
/// A connection, in a transaction if it is for writing. Its abstract members are all that the dialects differ in.
/// </summary>
internal abstract class Session(DbConnection connection, DbTransaction? transaction)
{
    /// <summary>The suffix that makes a SELECT lock its rows until the transaction ends.</summary>
    public abstract string ForUpdate { get; }

    /// <summary>Keeps other transactions from adding a model before this one ends.</summary>
    public abstract Task LockModelNamesAsync();

    /// <summary>Tells every replica, on commit, that a model has changed.</summary>
    public abstract Task NotifyAsync();

    /// <summary>Inserts the impressions that are not there yet, in bulk, and returns how many.</summary>
    public abstract Task<int> InsertImpressionsAsync(IReadOnlyList<(ImpressionId Id, byte[] Record)> impressions);

    public Task<int> ExecuteAsync(string sql) => connection.RunAsync(sql, transaction);

    public Task<int> ExecuteAsync<[DynamicallyAccessedMembers(Commands.Properties)] T>(string sql, T parameters) =>
        ExecuteEachAsync(sql, [parameters]);

    /// <summary>Runs a statement once for each set of parameters, and returns how many rows were changed in all.</summary>
    public async Task<int> ExecuteEachAsync<[DynamicallyAccessedMembers(Commands.Properties)] T>(string sql, IEnumerable<T> sets)
    {
        await using DbCommand command = connection.Command(sql, transaction);
        int changed = 0;
        foreach (T parameters in sets)
        {
            command.Bind(parameters);
            changed += await command.ExecuteNonQueryAsync();
        }

        return changed;
    }

    public async Task<List<TRow>> QueryAsync<[DynamicallyAccessedMembers(Commands.Properties)] T, TRow>(
        string sql, T parameters, Func<DbDataReader, TRow> read)
    {
        await using DbCommand command = connection.Command(sql, transaction);
        command.Bind(parameters);
        await using DbDataReader reader = await command.ExecuteReaderAsync();
        List<TRow> rows = [];
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>The result of a query that gives one row with one integer.</summary>
    public async Task<long> NumberAsync<[DynamicallyAccessedMembers(Commands.Properties)] T>(string sql, T parameters) =>
        (await QueryAsync(sql, parameters, row => row.GetInt64(0))).Single();
}
