using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Npgsql;
using Preford.Features;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Sql;

/// <summary>A real database with the tables that exported SQL reads.</summary>
internal sealed class SqlDatabase : IDisposable
{
    private readonly DbConnection _connection;
    private readonly SqlDialect _dialect;

    public SqlDatabase(string dialect)
    {
        _dialect = SqlDialect.All.Single(one => one.Name == dialect);
        _connection = _dialect == SqlDialect.Sqlite
            ? new SqliteConnection("Data Source=:memory:")
            : new NpgsqlConnection($"{Postgres.NewDatabase()};Pooling=false;Command Timeout=300;Options=-c jit=off");
        _connection.Open();
        Execute("CREATE TABLE hits (query text, ranker text, item text, score double precision)");
        Execute("CREATE TABLE signals (query text, item text, name text, number double precision, category text)");
    }

    /// <summary>Replaces a table's rows. They go as parameters, so that no quoting is shared with the product.</summary>
    public void Fill(string table, IEnumerable<object?[]> rows)
    {
        Execute($"DELETE FROM {table}");
        if (_connection is NpgsqlConnection postgres)
        {
            using NpgsqlBinaryImporter copy = postgres.BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT BINARY)");
            foreach (object?[] row in rows)
            {
                copy.WriteRow(row);
            }

            copy.Complete();
            return;
        }

        using SqliteCommand insert = ((SqliteConnection)_connection).CreateCommand();
        foreach (object?[] row in rows)
        {
            if (insert.Parameters.Count == 0)
            {
                insert.Parameters.AddRange(row.Select((_, column) => new SqliteParameter($"@p{column}", null)));
                insert.CommandText = $"INSERT INTO {table} VALUES ({string.Join(',', row.Select((_, column) => $"@p{column}"))})";
            }

            for (int column = 0; column < row.Length; column++)
            {
                insert.Parameters[column].Value = row[column] ?? DBNull.Value;
            }

            insert.ExecuteNonQuery();
        }
    }

    /// <summary>Fills both tables with what some pools hold.</summary>
    public void Fill(Dictionary<string, Pool> pools, bool negatesDistances = false)
    {
        Fill("hits", pools.SelectMany(query => HitsOf(query.Key, query.Value, negatesDistances)));
        Fill(
            "signals",
            from query in pools
            from signal in query.Value.Signals
            from item in Enumerable.Range(0, signal.Count)
            from value in ValuesOf(signal, item)
            select new object?[] { query.Key, query.Value.IdOf(item), signal.Name, value as double?, value as string });
    }

    /// <summary>Each query's best hits by the model's SQL.</summary>
    public ILookup<string, (string Item, double Score)> Rank(Model model, int top = int.MaxValue)
    {
        using DbCommand command = _connection.CreateCommand();
        command.CommandText = $"SELECT * FROM ({ModelSql.Write(model, _dialect)}) AS fused WHERE place <= {top} ORDER BY place";
        using DbDataReader reader = command.ExecuteReader();
        return reader.Cast<DbDataRecord>().ToLookup(
            row =>
                (string)row["query"], row => ((string)row["item"], Convert.ToDouble(row["score"], CultureInfo.InvariantCulture)));
    }

    /// <summary>Holds the SQL's order and scores to the model's own.</summary>
    public void AssertRanksAs(Model model, Dictionary<string, Pool> pools, int top = int.MaxValue)
    {
        var ranked = Rank(model, top);
        foreach ((string query, Pool pool) in pools)
        {
            int[] items = new int[Math.Min(top, pool.Count)];
            double[] scores = new double[items.Length];
            model.Order(pool, items, scores);
            Assert.Equal(items.Select(pool.IdOf), ranked[query].Select(hit => hit.Item));

            // Trees add floats, and SQL adds doubles.
            Expect.Close(scores, ranked[query].Select(hit => hit.Score), model.Derived.Trees is null ? 1e-10 : 1e-5);
        }
    }

    public void Dispose() => _connection.Dispose();

    private static List<object?[]> HitsOf(string query, Pool pool, bool negatesDistances)
    {
        List<object?[]> rows = [];
        for (int index = 0; index < pool.ColumnCount; index++)
        {
            Column column = pool.ColumnAt(index);
            double sign = column.Kind == ScoreKind.LowerIsBetter && !negatesDistances ? -1 : 1;
            for (int place = 0; place < column.Count; place++)
            {
                rows.Add([query, column.Ranker, pool.IdOf(column.Items[place]), sign * column.Scores[place]]);
            }
        }

        return rows;
    }

    private static object?[] ValuesOf(SignalColumn signal, int item) => signal is NumberColumn numbers
        ? [double.IsNaN(numbers.Values[item]) ? null : numbers.Values[item]]
        : [.. ((CategoryColumn)signal)[item]];

    private void Execute(string sql)
    {
        using DbCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
