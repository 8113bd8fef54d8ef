using System.IO.Compression;
using Preford.Tests.Service.Harness;

namespace Preford.Tests.Fixtures;

public sealed class SqliteFixtureTests : DatabaseFixtureContract
{
    // The file is mostly empty pages.
    private const string Name = "sqlite.db.gz";

    private protected override string VersionsName => "sqlite-versions.json";

    private protected override string NewDatabase() => Folder.PathOf($"{Guid.NewGuid():N}.db");

    private protected override string Restore(string folder)
    {
        string database = NewDatabase();
        using var stored = new GZipStream(File.OpenRead(Fixture.PathOf($"{folder}/{Name}")), CompressionMode.Decompress);
        using FileStream copy = File.Create(database);
        stored.CopyTo(copy);
        return database;
    }

    private protected override async Task ExportAsync(string database, string folder)
    {
        string backup = NewDatabase();
        using var tables = new Tables(database);
        tables.Execute($"VACUUM INTO '{backup}'");
        await using var stored = new GZipStream(File.Create(Path.Combine(folder, Name)), CompressionLevel.SmallestSize);
        await stored.WriteAsync(await File.ReadAllBytesAsync(backup));
    }
}
