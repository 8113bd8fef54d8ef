using System.Data.Common;
using Dapper;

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

    public Task<int> ExecuteAsync(string sql, object? parameters = null) => connection.ExecuteAsync(sql, parameters, transaction);

    public async Task<List<T>> QueryAsync<T>(string sql, object? parameters = null) =>
        (await connection.QueryAsync<T>(sql, parameters, transaction)).AsList();

    /// <summary>The first column of the first row, or the default if there is none.</summary>
    public Task<T?> ScalarAsync<T>(string sql, object? parameters = null) =>
        connection.ExecuteScalarAsync<T>(sql, parameters, transaction);
}
