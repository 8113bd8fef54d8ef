using DbUp.Builder;
using DbUp.Engine;

namespace Preford.Service.Storage;

/// <summary>Brings a database up to this release's schema, in one transaction.</summary>
internal static class Schema
{
    public const string Journal = "preford_migrations";

    /// <summary>Runs the scripts that the database has not had yet.</summary>
    /// <param name="builder">Has the connection and the journal.</param>
    /// <param name="bytes">The dialect's type for binary data.</param>
    public static void Migrate(UpgradeEngineBuilder builder, string bytes)
    {
        UpgradeEngine engine = builder
            .WithScriptsEmbeddedInAssembly(typeof(Schema).Assembly, name => name.EndsWith(".sql", StringComparison.Ordinal))
            .WithVariable("bytes", bytes)
            .WithTransaction()
            .LogToNowhere()
            .Build();
        if (engine.GetExecutedButNotDiscoveredScripts() is [string unknown, ..])
        {
            throw new InvalidInputException(
                $"The database has the migration {unknown}, from a newer Preford. Upgrade this one, or give another --db.");
        }

        if (engine.PerformUpgrade() is { Successful: false } result)
        {
            throw new IOException($"The database could not be set up, and is unchanged: {result.Error.Message}", result.Error);
        }
    }
}
