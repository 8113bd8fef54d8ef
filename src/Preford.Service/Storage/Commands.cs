using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Preford.Service.Storage;

/// <summary>Makes and runs SQL commands. Dapper would emit code for this at run time, which a native program cannot.</summary>
internal static class Commands
{
    /// <summary>What the compiler must keep of a type whose properties are a command's parameters.</summary>
    public const DynamicallyAccessedMemberTypes Properties = DynamicallyAccessedMemberTypes.PublicProperties;

    extension(DbConnection connection)
    {
        public DbCommand Command(string sql, DbTransaction? transaction = null, int? seconds = null)
        {
            DbCommand command = connection.CreateCommand();
            (command.CommandText, command.Transaction) = (sql, transaction);
            command.CommandTimeout = seconds ?? command.CommandTimeout;
            return command;
        }

        public void Run(string sql, DbTransaction? transaction = null, int? seconds = null)
        {
            using DbCommand command = connection.Command(sql, transaction, seconds);
            command.ExecuteNonQuery();
        }

        public async Task<int> RunAsync(string sql, DbTransaction? transaction = null)
        {
            await using DbCommand command = connection.Command(sql, transaction);
            return await command.ExecuteNonQueryAsync();
        }

        /// <summary>The first column of the first row, or the default if that is null.</summary>
        public async Task<T?> ValueAsync<T>(string sql, int? seconds = null, CancellationToken stop = default)
        {
            await using DbCommand command = connection.Command(sql, seconds: seconds);
            return await command.ExecuteScalarAsync(stop) is not (null or DBNull) and var value ? (T)value : default;
        }
    }

    /// <summary>Gives each <c>@name</c> in the command the value of the property of that name.</summary>
    /// <remarks>
    /// A second call keeps the parameters, since Npgsql goes on sending those that it prepared the command with.
    /// </remarks>
    public static void Bind<[DynamicallyAccessedMembers(Properties)] T>(this DbCommand command, T parameters)
    {
        int index = 0;
        foreach (PropertyInfo property in typeof(T).GetProperties())
        {
            if (command.CommandText.Contains($"@{property.Name}", StringComparison.Ordinal))
            {
                if (index == command.Parameters.Count)
                {
                    DbParameter parameter = command.CreateParameter();
                    parameter.ParameterName = property.Name;
                    command.Parameters.Add(parameter);
                }

                command.Parameters[index++].Value = property.GetValue(parameters) ?? DBNull.Value;
            }
        }
    }
}
