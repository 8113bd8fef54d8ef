using Preford.Tests.Support;

[assembly: AssemblyFixture(typeof(Postgres.Cleanup))]

namespace Preford.Tests.Support;

/// <summary>Real PostgreSQL for tests. Each method skips the calling test where it is not installed.</summary>
internal static class Postgres
{
    private static readonly Lazy<PostgresServer> Shared = new(() => new());

    /// <summary>The connection string of an empty database, on a server that all tests share.</summary>
    public static string NewDatabase()
    {
        SkipIfMissing();
        return Shared.Value.NewDatabase();
    }

    /// <summary>A server of the test's own, which it may stop and start.</summary>
    /// <param name="files">They are written to the cluster's folder before it starts.</param>
    public static PostgresServer NewServer(params (string Name, string Text)[] files)
    {
        SkipIfMissing();
        return new(files);
    }

    public static PostgresServer NewServerWithPgvector()
    {
        string? programs = Environment.GetEnvironmentVariable("PREFORD_PGVECTOR_BIN");
        Assert.SkipWhen(string.IsNullOrEmpty(programs), "PREFORD_PGVECTOR_BIN is not set to a PostgreSQL that has pgvector.");
        return PostgresServer.Of(programs);
    }

    private static void SkipIfMissing() => Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);

    /// <summary>Stops the shared server after the last test.</summary>
    internal sealed class Cleanup : IDisposable
    {
        public void Dispose()
        {
            if (Shared.IsValueCreated)
            {
                Shared.Value.Dispose();
            }
        }
    }
}
